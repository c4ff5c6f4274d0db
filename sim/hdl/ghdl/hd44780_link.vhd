-- SPDX-License-Identifier: MIT
-- Joins a shell to the model in GHDL, through vhpidirect.c.
--
-- GHDL 2.0 crashes if the library in a VHPIDIRECT attribute has a path of over 32 characters, and
-- refuses one with a space. So only the C library is named there. dlopen() loads the model from any
-- path, and bsearch() over one element calls it, since VHDL cannot call through a pointer.
library ieee;
use ieee.std_logic_1164.all;

package hd44780_foreign is
  -- A pointer, or a size_t. GHDL gives 64 bits to a physical type more readily than to an integer.
  type word is range 0 to 9223372036854775807 units bytes; end units;
  subtype c_string is string(1 to 4096);

  type settings is record
    one_second                                 : time;
    vcc, time_scale                            : real;
    osc_hz, data_lines, address                : integer;
    i2c, fail_on_error, strict, log            : boolean;
    path, panel, rom, chip, allow, png, colour : c_string;
  end record;

  type exchange is record
    display           : word;
    time_now, wake_in : time;
    errors            : integer;
    rows_changed      : boolean;
    lines             : std_logic_vector(11 downto 0);
    drive             : std_logic_vector(7 downto 0);
    rows              : std_logic_vector(2559 downto 0);
  end record;

  function to_c(text : string) return c_string;

  impure function dlopen(path : c_string; flags : integer) return word;
  attribute foreign of dlopen : function is "VHPIDIRECT libdl.so.2 dlopen";
  impure function dlsym(handle : word; name : c_string) return word;
  attribute foreign of dlsym : function is "VHPIDIRECT libdl.so.2 dlsym";
  procedure bsearch(key : inout settings; element : inout exchange; count, size, compare : word);
  attribute foreign of bsearch : procedure is "VHPIDIRECT libc.so.6 bsearch";
end package;

package body hd44780_foreign is
  function to_c(text : string) return c_string is
    variable terminated : c_string := (others => nul);
  begin
    assert text'length < c_string'length
      report "a string for hd44780_lcd may have 4095 characters at most" severity failure;
    terminated(1 to text'length) := text;
    return terminated;
  end function;

  -- VHDL wants these bodies. GHDL never runs them.
  impure function dlopen(path : c_string; flags : integer) return word is
  begin
    return 0 bytes;
  end function;

  impure function dlsym(handle : word; name : c_string) return word is
  begin
    return 0 bytes;
  end function;

  procedure bsearch(key : inout settings; element : inout exchange; count, size, compare : word) is
  begin
  end procedure;
end package body;

library ieee;
use ieee.std_logic_1164.all;
use work.hd44780_foreign.all;
use work.hd44780_place.all;

entity hd44780_link is
  generic (
    SHELL, PANEL, ROM, CHIP, ALLOW, PNG, COLOUR : string;
    VCC, TIME_SCALE                             : real;
    OSC_HZ, DATA_LINES, ADDRESS                 : integer;
    I2C, FAIL_ON_ERROR, STRICT, LOG             : boolean
  );
  port (
    lines_i  : in  std_logic_vector(11 downto 0);  -- E2, E, R/W, RS and DB7..0, or SCL and SDA
    drive_o  : out std_logic_vector(7 downto 0)    := (others => 'Z');
    errors_o : out natural                         := 0;
    rows_o   : out std_logic_vector(2559 downto 0) := (others => '0')
  );
end entity;

architecture foreign_model of hd44780_link is
  signal woken_by : word := 0 bytes;
begin
  process
    constant RTLD_NOW : integer := 2;
    variable given : settings := (
      1 sec, VCC, TIME_SCALE, OSC_HZ, DATA_LINES, ADDRESS, I2C, FAIL_ON_ERROR, STRICT, LOG,
      to_c(SHELL), to_c(PANEL), to_c(ROM), to_c(CHIP), to_c(ALLOW), to_c(PNG), to_c(COLOUR));
    variable state : exchange;
    variable model, step, steps : word := 0 bytes;
  begin
    model := dlopen(to_c(MODEL_PATH), RTLD_NOW);
    assert model /= 0 bytes
      report "cannot load " & MODEL_PATH & "; if it was moved, build or install it again"
      severity failure;
    step := dlsym(model, to_c("hd44780_ghdl_step"));
    state.display := 0 bytes;
    loop
      state.time_now := now;
      state.lines := lines_i;
      bsearch(given, state, 1 bytes, 1 bytes, step);
      drive_o <= state.drive;
      errors_o <= state.errors;
      if state.rows_changed then
        rows_o <= state.rows;
      end if;
      if state.wake_in > 0 sec then
        steps := steps + 1 bytes;
        woken_by <= transport steps after state.wake_in;
      end if;
      wait on lines_i, woken_by;
    end loop;
  end process;
end architecture;
