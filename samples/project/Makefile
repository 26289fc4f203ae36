KATLINT ?= katlint
CPPFLAGS += -DFULL_MILLIVOLTS=4200
SOURCES = main.c gauge.c

all: check battery
check: $(SOURCES:.c=.checked)

battery: $(SOURCES) gauge.h
	$(CC) $(CPPFLAGS) $(CFLAGS) $(SOURCES) -o $@

%.checked: %.c
	$(KATLINT) -q --depfile $@.d $< -- $(CPPFLAGS) $(CFLAGS)
	@touch $@

clean:
	rm -f battery *.checked *.checked.d

.PHONY: all check clean
-include $(SOURCES:.c=.checked.d)
