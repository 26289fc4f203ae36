#include "gauge.h"

int charge_percent(int millivolts)
{
    if (millivolts <= EMPTY_MILLIVOLTS)
        return 0;
    if (millivolts >= FULL_MILLIVOLTS)
        return 100;
    return (millivolts - EMPTY_MILLIVOLTS) * 100 / (FULL_MILLIVOLTS - EMPTY_MILLIVOLTS);
}
