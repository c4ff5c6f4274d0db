# Faults that chip_twin must notice; see tests/cli/embedding.bats.
# The default oscillator is wrong.
/^module hd44780_chip /,/^endmodule/s/= 270000,/= 250000,/
# DB3..0 are driven in 4-bit mode.
s/answers && db_lo_oe/answers \&\& db_hi_oe/
