/* Whether this build has AddressSanitizer, whose leak check needs everything freed at exit. */
#ifndef KATLINT_SUPPORT_SANITIZER_H
#define KATLINT_SUPPORT_SANITIZER_H

#if defined(__SANITIZE_ADDRESS__)
#define CHECKING_FOR_LEAKS 1
#elif defined(__has_feature)
#define CHECKING_FOR_LEAKS __has_feature(address_sanitizer)
#else
#define CHECKING_FOR_LEAKS 0
#endif

#endif
