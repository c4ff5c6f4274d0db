// hd44780_chip under a four-state simulator, with a ROM of the user's own. Prints PASS or FAIL.
// The host is as fast as the parameters allow, in ns, and drives X whenever a pin need not be valid.
`timescale 1ns / 1ps
`default_nettype none
module chip_bench #(
  parameter CLK_HZ     = 25000000,
  parameter E_HIGH     = 230,
  parameter E_LOW      = 80,
  parameter DATA_SETUP = 80,
  parameter READ_DELAY = 160,
  parameter READS      = 1,
  parameter FILTER_NS  = 0,
  parameter FOLDS      = 0   // only E0-FF have rows 8 and 9, as in the built-in ROMs
);
  localparam      OSC_HZ = CLK_HZ / 4 - 5000;  // fast, to keep the run short, and not a whole fraction
  localparam real PERIOD = 1e9 / CLK_HZ;
  localparam real CYCLE  = 1e9 / OSC_HZ;
  localparam      PHASES = 16;

  // Every row of every glyph differs from its neighbours, so a misplaced one shows.
  function [4:0] dots(input [7:0] code, input [3:0] row);
    if (FOLDS != 0 && row >= 8 && code < 8'he0) dots = 5'd0;
    else dots = code[4:0] + {code[7:5], 2'b01} + 5'd7 * {1'b0, row};
  endfunction

  function [240*80-1:0] own_rom(input integer first_code);
    integer code, row;
    for (code = first_code; code < 256; code = code + 1)
      for (row = 0; row < 10; row = row + 1)
        own_rom[(255 - code) * 80 + (9 - row) * 8 +: 8] = {3'b000, dots(code[7:0], row[3:0])};
  endfunction

  reg         clk = 1'b0, e = 1'b0, rs = 1'b0, rw = 1'b0, driving = 1'b0;
  reg  [7:0]  host_db;
  wire [7:0]  db = driving ? host_db : 8'hzz;
  wire [15:0] com;
  wire [39:0] seg;
  wire        cl1, cl2, m, d;

  hd44780_chip #(.CLK_HZ(CLK_HZ), .OSC_HZ(OSC_HZ), .USER_ROM(own_rom(16)), .E_FILTER_NS(FILTER_NS)) chip (
    .clk_i(clk), .e_i(e), .rs_i(rs), .rw_i(rw), .db_io(db),
    .com_o(com), .seg_o(seg), .cl1_o(cl1), .cl2_o(cl2), .m_o(m), .d_o(d)
  );

  initial forever #(PERIOD / 2) clk = !clk;

  task check(input holds, input [8*32-1:0] what);
    if (holds !== 1'b1) begin
      $display("FAIL at %0d ns: %0s", $time, what);
      $finish;
    end
  endtask

  initial begin
    @(posedge clk);
    forever @(negedge clk) check(^{com, seg, cl1, cl2, m, d} !== 1'bx, "a drive pin is unknown");
  end

  task write(input is_data, input [7:0] value);
    begin
      {rs, rw, driving, host_db} = {is_data, 2'b01, 8'hxx};
      #(E_LOW - 10) e = 1'b1;
      #(E_HIGH - DATA_SETUP) host_db = value;
      #(DATA_SETUP) e = 1'b0;
      #10 host_db = 8'hxx;
    end
  endtask

  task expect_read(input is_data, input [7:0] value);
    begin
      {rs, rw, driving} = {is_data, 2'b10};
      #(E_LOW - 10) e = 1'b1;
      #(READ_DELAY) check(db === value, "a read gives the wrong byte");
      #(E_HIGH - READ_DELAY) e = 1'b0;
      #10 check(db === 8'hzz, "DB is still driven");
    end
  endtask

  // Lets the last instruction end, then moves to one of PHASES places within a clock.
  task pause(input integer phase);
    begin
      #(12 * CYCLE) @(posedge clk);
      /* verilator lint_off ZERODLY */  // the half keeps it above 0
      #(PERIOD * (phase + 0.5) / PHASES);
      /* verilator lint_on ZERODLY */
    end
  endtask

  function [7:0] code_at(input [2:0] column);
    code_at = column == 3'd7 ? 8'hff : 8'h10 + 8'h23 * {5'd0, column};
  endfunction

  integer   i, row;
  real      start;
  reg [4:0] shown;

  initial begin
    if (READS != 0) expect_read(1'b0, 8'h80);

    @(posedge cl2) start = $realtime;
    repeat (2700) @(posedge cl2);
    start = $realtime - start - 2700 * CYCLE;
    check(start < 2 * PERIOD && start > -2 * PERIOD, "the oscillator drifts");

    write(1'b0, 8'h34);  // one line of 5x10
    pause(0);
    write(1'b0, 8'h0c);
    for (i = 0; i < PHASES; i = i + 1) begin
      pause(i);
      write(1'b0, 8'h80 | {5'd0, i[2:0]});
      pause(i);
      write(1'b1, code_at(i[2:0]));
      #((FILTER_NS != 0 ? 9 : 6) * PERIOD) check(chip.chip.core.dr === code_at(i[2:0]), "a write is not taken");
    end

    // The latest answer of all: DR, straight after the instruction that loads it.
    for (i = 0; i < PHASES && READS != 0; i = i + 1) begin
      pause(i);
      write(1'b0, 8'h80 | {5'd0, i[2:0]});
      expect_read(1'b1, code_at(i[2:0]));
    end

    repeat (2) @(negedge cl1);
    repeat (11) begin
      @(negedge cl1) @(negedge clk) row = $clog2(com);
      for (i = 0; i < 8; i = i + 1) begin
        shown = {seg[5 * i], seg[5 * i + 1], seg[5 * i + 2], seg[5 * i + 3], seg[5 * i + 4]};
        check(shown == (row < 10 ? dots(code_at(i[2:0]), row[3:0]) : 5'd0), "a dot is not the user's");
      end
    end
    $display("PASS");
    $finish;
  end
endmodule
