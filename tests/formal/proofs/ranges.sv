// AC, the shift and every RAM address stay in range (AC-1, AC-4, AC-6, ST-2). No two reads meet,
// and no byte is read in the clock that writes it, which a block RAM would not allow.
module ranges (
  input wire clk_i, osc_i, e, rs, rw,
  input wire [19:0] reset_i,
  input wire [7:0] db
);
  `include "harness.vh"

  wire [6:0] ac           = dut.counters.ac_q;
  wire [6:0] offset       = dut.counters.offset_q;
  wire [7:0] host_address = dut.ram.writing ? dut.ram.write_address : dut.ram.read_address;
  wire [7:0] scan_address = dut.ram.scan_address_i;
  wire       cgram        = dut.execute.cgram_q;
  wire       in_gap       = ac[5:3] == 3'b110;  // 30-37 and 70-77 stay in AC but name no cell
  wire       in_range     = cgram ? ac < 7'h40 : two_lines ? ac[5:0] < 6'h28 || in_gap : ac < 7'h50;

  // N and the RAM selector change one clock before AC follows.
  reg just_accepted;
  initial just_accepted = 1'b0;
  always @(posedge clk_i) just_accepted <= accepted;

  function names_cgram(input [7:0] address);
    names_cgram = address >= 8'h80 && address < 8'hc0;
  endfunction

  wire host_in_range = cgram ? names_cgram(host_address) : host_address < 8'd80;
  wire reads_space   = !cgram && two_lines && in_gap && host_address >= 8'd80 && host_address < 8'd128;

  always @*
    if (started) begin
      assert (in_range || just_accepted);
      assert (offset < 7'd80);
      if (dut.ram.writing) assert (dut.clearing ? host_address < 8'd128 : host_in_range);
      if (dut.fetch) assert (host_in_range || reads_space);
      if (enable) assert (tick ? scan_address < 8'd80 : names_cgram(scan_address));
      assert (!(dut.fetch && enable));
      if (dut.ram.writing) assert (!dut.fetch && !(enable && scan_address == host_address));
      cover (!just_accepted && !two_lines && ac == 7'h4f);
      cover (!just_accepted && two_lines && ac == 7'h67);
      cover (offset == 7'd79);
      cover (dut.ram.writing && !dut.clearing && host_address == 8'hbf);
      cover (dut.fetch && reads_space);
      cover (tick && scan_address == 8'd79);
    end
endmodule
