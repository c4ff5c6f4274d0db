-- Hosts for directed tests, in VHDL-93: one on eight lines, and one on I2C. Each writes "Hi".
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.hd44780_text.all;

entity probe is
  generic (
    PANEL      : string    := "16x2";
    DATA_LINES : integer   := 8;
    PNG        : string    := "";
    PULL       : std_logic := 'Z';  -- a resistor on each data line
    MISTAKE    : string    := "none");
end entity;

architecture test of probe is
  -- As a component, the way that older designs would have it.
  component hd44780_lcd
    generic (PANEL, PNG : string; DATA_LINES : integer; FAIL_ON_ERROR : boolean);
    port (
      e_i, rs_i, rw_i : in    std_logic;
      db_io           : inout std_logic_vector(7 downto 0);
      errors_o        : out   natural;
      row0_o          : out   hd44780_row);
  end component;
  for lcd : hd44780_lcd use entity work.hd44780_lcd
    port map (e_i => e_i, rs_i => rs_i, rw_i => rw_i, db_io => db_io,
              errors_o => errors_o, row0_o => row0_o);

  signal e, rs, rw : std_logic;  -- 'U' until the reset
  signal db        : std_logic_vector(0 to 7);
  signal errors    : natural;
  signal row0      : hd44780_row;

  function image(bits : std_logic_vector) return string is
    variable letters : string(1 to bits'length);
  begin
    for i in letters'range loop
      letters(i) := std_logic'image(bits(bits'left + i - 1))(2);
    end loop;
    return letters;
  end function;
begin
  lcd : hd44780_lcd
    generic map (PANEL => PANEL, PNG => PNG, DATA_LINES => DATA_LINES, FAIL_ON_ERROR => true)
    port map (e, rs, rw, db, errors, row0);
  db <= (others => PULL);

  process
    procedure send(pause : time; is_data : std_logic; byte : natural) is
    begin
      wait for pause;
      rs <= is_data;
      rw <= 'L';
      db <= std_logic_vector(to_unsigned(byte, 8));
      if MISTAKE = "unknown" and is_data = 'H' then
        db(7) <= 'U';
      end if;
      e <= 'H' after 100 ns, 'L' after 600 ns;
      wait for 1 us;
    end procedure;
    variable early, due, held : string(1 to 8);
  begin
    wait for 1 us;
    e <= '0';
    if MISTAKE = "impatient" then
      send(11 ms, '0', 16#30#);
    else
      send(16 ms, '0', 16#30#);
    end if;
    send(5 ms, '0', 16#30#);
    send(200 us, '0', 16#30#);
    send(200 us, '0', 16#38#);
    send(60 us, '0', 16#01#);
    send(3 ms, '0', 16#06#);
    send(60 us, '0', 16#0C#);
    send(60 us, 'H', character'pos('H'));
    send(60 us, '1', character'pos('i'));
    send(60 us, '0', 16#C5#);

    rw <= '1';
    wait for 60 us;
    e <= '1';
    wait for 0 ns;
    wait for 0 ns;
    db <= (others => 'Z');  -- two deltas after E rose
    wait for 159.999 ns;
    early := image(db);
    wait for 1 ps;
    due := image(db);
    wait for 340 ns;
    e <= '0';
    wait for 4 ns;
    held := image(db);
    wait for 2 ns;
    report "early " & early & ", due " & due & ", held " & held & ", then " & image(db);
    report "row 0 is " & to_text(row0) & ", " & integer'image(errors) & " errors";
    assert MISTAKE /= "fatal" report "as asked" severity failure;
    wait;
  end process;
end architecture;

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.hd44780_text.all;

entity i2c_probe is
end entity;

architecture test of i2c_probe is
  signal scl, sda : std_logic;
  signal row0     : hd44780_row;
begin
  lcd : entity work.hd44780_lcd_i2c
    generic map (ADDRESS => 16#3F#, FAIL_ON_ERROR => true)
    port map (scl_io => scl, sda_io => sda, row0_o => row0);

  process
    variable heard : std_logic_vector(8 downto 0);  -- a byte and its acknowledge

    procedure lines(next_scl, next_sda : std_logic) is
    begin
      scl <= next_scl;
      sda <= next_sda;
      wait for 5 us;
    end procedure;

    procedure clocks(byte : natural) is
      constant BITS : unsigned(8 downto 0) := to_unsigned(2 * byte + 1, 9);
      variable level : std_logic;
    begin
      for i in BITS'range loop
        level := 'Z';
        if BITS(i) = '0' then
          level := '0';
        end if;
        lines('0', level);
        lines('Z', level);
        heard(i) := to_x01(sda);
      end loop;
    end procedure;

    procedure transfer(reads, byte : natural) is
    begin
      lines('Z', '0');
      clocks(2 * 16#3F# + reads);
      assert heard(0) = '0' report "no acknowledge" severity failure;
      clocks(byte);
      lines('0', '0');
      lines('Z', '0');
      lines('Z', 'Z');
    end procedure;

    procedure pulse(pause : time; nibble, rs : natural) is
    begin
      wait for pause;
      transfer(0, 16 * nibble + 8 + rs);
      transfer(0, 16 * nibble + 12 + rs);
      transfer(0, 16 * nibble + 8 + rs);
    end procedure;

    procedure send(rs, byte : natural) is
    begin
      pulse(3 ms, byte / 16, rs);
      pulse(0 ms, byte mod 16, rs);
    end procedure;
  begin
    lines('Z', 'Z');
    for i in 1 to 3 loop
      pulse(16 ms, 3, 0);
    end loop;
    pulse(1 ms, 2, 0);
    send(0, 16#28#);
    send(0, 16#01#);
    send(0, 16#06#);
    send(0, 16#0C#);
    send(1, character'pos('H'));
    send(1, character'pos('i'));
    transfer(1, 255);
    assert heard(8 downto 1) = x"99" report "the port reads wrongly" severity failure;
    report "row 0 is " & to_text(row0);
    wait;
  end process;
end architecture;
