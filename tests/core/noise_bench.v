// hd44780_chip under a host whose E is noisy. Prints PASS or FAIL.
// Each cycle of E has one glitch, which inverts it: a spike, a dip or an echo, by where it falls. The
// glitch is tried all along the cycle, with the cycle at each phase of the clock. The host is as fast
// as the parameters allow, in ns, and drives X whenever a pin need not be valid.
`timescale 1ns / 1ps
/* verilator lint_off ZERODLY */  // it cannot see that the phase and the place are above 0
`default_nettype none
module noise_bench #(
  parameter CLK_HZ      = 25000000,
  parameter E_FILTER_NS = 20,
  parameter GLITCH      = 20,
  parameter E_HIGH      = 230,
  parameter E_LOW       = 160,
  parameter DATA_SETUP  = 160,
  parameter READ_DELAY  = 200
);
  localparam      OSC_HZ = CLK_HZ / 4;
  localparam real PERIOD = 1e9 / CLK_HZ;
  localparam real CYCLE  = 1e9 / OSC_HZ;
  localparam      STEP = 5, HOLD = 10, ADDRESS_SETUP = 40;
  localparam      INSTRUCTION = 1'b0, DATA = 1'b1;

  reg        clk = 1'b0, clean_e = 1'b0, glitch, rs = 1'b0, rw = 1'b0;
  reg  [3:0] host_db = 4'h0;
  wire [7:0] db = rw === 1'b0 ? {host_db, 4'h0} : 8'hzz;

  /* verilator lint_off PINMISSING */  // there is no glass
  hd44780_chip #(.CLK_HZ(CLK_HZ), .OSC_HZ(OSC_HZ), .E_FILTER_NS(E_FILTER_NS)) chip (
    .clk_i(clk), .e_i(clean_e ^ glitch), .rs_i(rs), .rw_i(rw), .db_io(db)
  );
  /* verilator lint_on PINMISSING */

  initial forever #(PERIOD / 2) clk = !clk;

  integer phase = 0;   // from a clock edge to the start of the cycle
  integer place = -1;  // from the start of the cycle, which is a fall of E, to the glitch; or none
  event   cycle_starts;

  initial glitch = 1'b0;
  always @(cycle_starts)
    if (place >= 0) begin
      glitch <= #(place + 0.001) 1'b1;
      glitch <= #(place + 0.001 + GLITCH) 1'b0;
    end

  // One cycle: E low, then high. A read leaves its nibble in `seen`.
  reg [7:0] seen;
  task pulse(input is_data, input is_read, input [3:0] nibble);
    fork
      ->cycle_starts;
      #(HOLD) {rs, host_db} = 5'bxxxxx;
      #(E_LOW - ADDRESS_SETUP) {rs, rw} = {is_data, is_read};
      #(E_LOW) clean_e = 1'b1;
      #(E_LOW + E_HIGH - DATA_SETUP) host_db = nibble;
      begin  // DB floats during a dip
        #(E_LOW + READ_DELAY) if (glitch) @(negedge glitch) #0.001;
        seen = {seen[3:0], db[7:4]};
      end
      #(E_LOW + E_HIGH) clean_e = 1'b0;
    join
  endtask

  // The cycle after the last pulse has its glitch too, which is where the echoes are.
  task transfer(input is_data, input is_read, input [7:0] value);
    begin
      @(posedge clk) if (phase != 0) #(phase);
      pulse(is_data, is_read, value[7:4]);
      pulse(is_data, is_read, value[3:0]);
      ->cycle_starts;
      #(HOLD) {rs, host_db} = 5'bxxxxx;
      #(12 * CYCLE);
    end
  endtask

  task expect_read(input is_data, input [7:0] value);
    begin
      transfer(is_data, 1'b1, 8'h00);
      if (seen !== value) begin
        $display("FAIL at phase %0d with the glitch at %0d: read %h, not %h", phase, place, seen, value);
        $finish;
      end
    end
  endtask

  reg [7:0] value = 8'h00;

  initial begin
    #(2710 * CYCLE) pulse(INSTRUCTION, 1'b0, 4'h2);  // four lines, where a false pulse has lasting effect
    #(12 * CYCLE);
    for (phase = 0; phase < PERIOD; phase = phase + STEP)
      for (place = 0; place < E_LOW + E_HIGH; place = place + STEP) begin
        value = value + 8'd37;
        transfer(DATA, 1'b0, value);
        transfer(INSTRUCTION, 1'b0, 8'h10);  // back to that cell
        expect_read(DATA, value);
      end
    $display("PASS");
    $finish;
  end
endmodule
