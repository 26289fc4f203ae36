# What find_package(katlint) provides: katlint_check(), the executable katlint::katlint, and the KAT
# library katlint::kat, which links BuDDy (on Debian, libbdd-dev).
include(${CMAKE_CURRENT_LIST_DIR}/katlintTargets.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/KatlintCheck.cmake)
