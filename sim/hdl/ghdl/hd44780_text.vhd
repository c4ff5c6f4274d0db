-- SPDX-License-Identifier: MIT
-- For assertions on a display's rows:  assert to_text(row0) = "Hello";
library ieee;
use ieee.std_logic_1164.all;

package hd44780_text is
  subtype hd44780_row is std_logic_vector(639 downto 0);

  -- The row's character codes, without the spaces at its end.
  function to_text(row : hd44780_row) return string;
end package;

library ieee;
use ieee.numeric_std.all;

package body hd44780_text is
  function to_text(row : hd44780_row) return string is
    variable text   : string(1 to row'length / 8);
    variable length : natural := 0;
    variable code   : natural;
  begin
    for byte in text'high - 1 downto 0 loop
      code := to_integer(to_01(unsigned(row(8 * byte + 7 downto 8 * byte))));
      if code /= 0 then
        length := length + 1;
        text(length) := character'val(code);
      end if;
    end loop;
    return text(1 to length);
  end function;
end package body;
