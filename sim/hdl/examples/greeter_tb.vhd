-- SPDX-License-Identifier: MIT
-- A testbench for GHDL, with a host that writes "Hello" on four data lines and polls the busy flag.
-- Run it with -gMISTAKE=true to see it fail: the host then keeps driving DB while it reads.
--
--   $ ghdl -a $(lcdsim hdl-flags ghdl) greeter_tb.vhd && ghdl -r greeter_tb
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.hd44780_text.all;

entity greeter_tb is
  generic (MISTAKE : boolean := false);
end entity;

architecture test of greeter_tb is
  signal e, rs, rw : std_logic := '0';
  signal db        : std_logic_vector(7 downto 4);
  signal errors    : natural;
  signal row0      : hd44780_row;
begin
  lcd : entity work.hd44780_lcd
    generic map (PANEL => "16x2", DATA_LINES => 4, FAIL_ON_ERROR => true)
    port map (e_i => e, rs_i => rs, rw_i => rw, db_io => db, errors_o => errors, row0_o => row0);

  host : process
    constant GREETING : string := "Hello";
    variable db7      : std_logic;  -- as the last pulse ended

    procedure pulse is
    begin
      wait for 100 ns;
      e <= '1';
      wait for 500 ns;
      db7 := db(7);
      e <= '0';
      wait for 400 ns;
    end procedure;

    procedure write_nibble(is_data : std_logic; nibble : natural) is
    begin
      rs <= is_data;
      rw <= '0';
      db <= std_logic_vector(to_unsigned(nibble, 4));
      pulse;
    end procedure;

    procedure wait_until_ready is
      variable busy : boolean := true;
    begin
      rs <= '0';
      rw <= '1';
      if not MISTAKE then
        db <= "ZZZZ";
      end if;
      while busy loop
        pulse;
        busy := db7 = '1';
        pulse;
      end loop;
    end procedure;

    procedure write_byte(is_data : std_logic; byte : natural) is
    begin
      wait_until_ready;
      write_nibble(is_data, byte / 16);
      write_nibble(is_data, byte mod 16);
    end procedure;

    procedure wake_up(nibble : natural; pause : time) is
    begin
      wait for pause;
      write_nibble('0', nibble);
    end procedure;
  begin
    wake_up(3, 16 ms);
    wake_up(3, 5 ms);
    wake_up(3, 200 us);
    wake_up(2, 200 us);
    write_byte('0', 16#28#);  -- two lines
    write_byte('0', 16#01#);  -- clear
    write_byte('0', 16#06#);  -- move right
    write_byte('0', 16#0C#);  -- display on
    for i in GREETING'range loop
      write_byte('1', character'pos(GREETING(i)));
    end loop;

    assert to_text(row0) = GREETING report "row 0 is """ & to_text(row0) & """" severity failure;
    assert errors = 0 report "the display found errors" severity failure;
    report "the text is right";
    wait;
  end process;
end architecture;
