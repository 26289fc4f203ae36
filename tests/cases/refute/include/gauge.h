#pragma once

struct gauge {
    int level;
};

static inline void gauge_raise(struct gauge *gauge)
{
    gauge->level += STEP;
    //@ assert gauge->level <= 10;
}
