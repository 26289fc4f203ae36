#ifndef GAUGE_H
#define GAUGE_H

#define EMPTY_MILLIVOLTS 3000

/*@ assigns \nothing;
    ensures 0 <= \result <= 100;
    ensures millivolts >= FULL_MILLIVOLTS ==> \result == 100;
*/
int charge_percent(int millivolts);

#endif
