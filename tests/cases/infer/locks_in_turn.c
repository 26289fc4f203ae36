// expect: two_passes verified
// expect: two_passes_forget refuted precondition

//@ ghost int held;

//@ requires !held; assigns held; ensures held == 1;
void take(void);

//@ requires held; assigns held; ensures held == 0;
void give(void);

enum phase { IDLE = 3, READING = 7, WRITING = 5 };

// What ties the lock to the phase must last through nested and consecutive loops.
/*@ requires !held;
    ensures !held;
*/
void two_passes(unsigned rows, unsigned columns)
{
    enum phase phase = IDLE;
    for (unsigned row = 0; row < rows; row++)
        for (unsigned column = 0; column < columns; column++)
            if (phase == IDLE) {
                take();
                phase = READING;
            } else if (row == column) {
                give();
                phase = IDLE;
            }
    for (unsigned row = 0; row < rows; row++)
        if (phase == READING)
            phase = WRITING;
    if (phase != IDLE)
        give();
}

/*@ requires !held;
    ensures !held;
*/
void two_passes_forget(unsigned rows, unsigned columns)
{
    enum phase phase = IDLE;
    for (unsigned row = 0; row < rows; row++)
        for (unsigned column = 0; column < columns; column++)
            if (phase == IDLE) {
                take();
                phase = READING;
            } else if (row == column) {
                give();
                phase = IDLE;
            }
    for (unsigned row = 0; row < rows; row++)
        phase = WRITING;
    if (phase != IDLE)
        give();
}
