/* Reading a length-prefixed packet. The second reader trusts the length that the sender gave. */
#include <stddef.h>
#include <stdint.h>

/*@ requires \valid_read(packet + (0 .. size - 1));
    assigns \nothing;
    ensures -1 <= \result <= 255;
*/
int checksum_byte(const uint8_t *packet, size_t size)
{
    if (size < 2 || packet[0] > size - 2)
        return -1;
    return packet[1 + packet[0]];
}

/*@ requires \valid_read(packet + (0 .. size - 1));
    assigns \nothing;
    ensures -1 <= \result <= 255;
*/
int checksum_byte_trusting(const uint8_t *packet, size_t size)
{
    if (size < 2)
        return -1;
    return packet[1 + packet[0]];
}

// expect: checksum_byte verified
// expect: checksum_byte_trusting refuted memory
