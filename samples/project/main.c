#include "gauge.h"

#include <stdio.h>

//@ ensures 0 <= \result <= 4;
static int bars(int millivolts)
{
    return charge_percent(millivolts) / 25;
}

int main(void)
{
    printf("%d bars\n", bars(3700));
    return 0;
}
