-- As player.v and players.v. VHDL-2008.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use std.textio.all;

entity player is
  generic (
    NAME : string; PANEL : string := "16x2"; ROM : string := "A00"; CHIP : string := "HD44780U";
    VCC : real := 5.0; OSC_HZ : integer := 270000);
end entity;

architecture test of player is
  signal controls, late_controls : std_logic_vector(3 downto 0);
  signal db : std_logic_vector(7 downto 0);
begin
  -- RS and R/W move a delta before E, which must make no difference.
  late_controls <= controls;
  lcd : entity work.hd44780_lcd
    generic map (PANEL => PANEL, ROM => ROM, CHIP => CHIP, VCC => VCC, OSC_HZ => OSC_HZ, LOG => true)
    port map (e2_i => late_controls(3), e_i => late_controls(2), rw_i => controls(1),
              rs_i => controls(0), db_io => db);

  process
    file steps : text open read_mode is NAME & ".pins";
    variable step : line;
    variable pause, next_controls, drives, value : natural;
  begin
    while not endfile(steps) loop
      readline(steps, step);
      read(step, pause);
      read(step, next_controls);
      read(step, drives);
      read(step, value);
      wait for pause * 1 ns;
      if controls(1) = '1' and controls(3 downto 2) /= "00" and next_controls < 4 then
        write(output, NAME & " read " & to_string(now / 1 ns) & " " & to_hstring(db) & LF);
      end if;
      controls <= std_logic_vector(to_unsigned(next_controls, 4));
      db <= std_logic_vector(to_unsigned(value, 8)) when drives = 1 else "ZZZZZZZZ";
    end loop;
    wait;
  end process;
end architecture;

entity players is
end entity;

architecture test of players is
begin
  plain : entity work.player generic map (NAME => "plain");
  wide : entity work.player generic map (NAME => "wide", PANEL => "40x4", ROM => "a02");
  slow : entity work.player
    generic map (NAME => "slow", PANEL => "20x4", CHIP => "ks0066u", VCC => 3.3, OSC_HZ => 190000);
end architecture;
