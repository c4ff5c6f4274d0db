// SPDX-License-Identifier: MIT
// Walks the dots of each row from right to left, one a cycle, and times the rows, the blink and the
// COM, CL1, CL2 and M pins (SCAN-1, SCAN-5, SCAN-8, SCAN-12, CUR-4, CUR-5).
// The position runs freely from reset in laps of 400 cycles, which is one row or two, so the blink
// can count laps. A new duty therefore waits for the next row to start, with CL1 silent till then.
/* verilator lint_off TIMESCALEMOD */  // no delays here, so any timescale or none will do
`default_nettype none
module hd44780_scan (
  input  wire        clk_i,
  input  wire        rst_ni,
  input  wire        osc_rise_i,
  input  wire        osc_fall_i,
  input  wire        two_lines_i,
  input  wire        tall_i,
  input  wire        new_duty_i,    // in the clock that changes two_lines_i or tall_i
  output wire [2:0]  dot_o,         // 0 is rightmost; moves on at osc_rise_i
  output wire [5:0]  column_o,      // 39..0; this and the next three move on at osc_fall_i
  output wire        far_half_o,    // with one line, add 40 to column_o
  output wire [3:0]  row_o,         // 0 is COM1
  output wire        cursor_row_o,
  output wire        blink_on_o,
  output wire [15:0] com_o,
  output wire        cl1_o,
  output wire        cl2_o,
  output wire        m_o
);
  localparam [2:0] LAST_DOT    = 3'd4;
  localparam [5:0] LAST_COLUMN = 6'd39;

  reg [2:0]  dot_q;
  reg [5:0]  column_q;
  reg        far_half_q;
  reg [8:0]  laps_q;     // 256 laps are the 102400 cycles of a blink phase
  reg [3:0]  row_q;
  reg        waiting_q;  // for the first row of a new duty
  reg [15:0] com_q;
  reg        cl1_q;
  reg        cl2_q;
  reg        m_q;

  wire cell_done    = dot_q[2];
  wire first_column = column_q == 6'd0;
  wire near_columns = !column_q[5] && (!column_q[4] || column_q[3:2] == 2'b00);  // below 20
  wire row_starts   = cell_done && column_q == LAST_COLUMN && (two_lines_i || far_half_q);
  wire row_ends     = cell_done && first_column && (two_lines_i || !far_half_q) && !waiting_q;
  wire lap_ends     = dot_q == LAST_DOT - 3'd1 && first_column && !far_half_q;
  wire last_row     = cursor_row_o && (!two_lines_i || row_q[3]);

  always @(posedge clk_i)
    if (!rst_ni) begin
      dot_q      <= LAST_DOT;
      column_q   <= LAST_COLUMN;
      far_half_q <= 1'b1;
      laps_q     <= 9'd0;
      cl1_q      <= 1'b0;
      cl2_q      <= 1'b0;
      m_q        <= 1'b0;
    end else begin
      if (osc_rise_i) begin
        dot_q <= cell_done ? 3'd0 : dot_q + 3'd1;
        if (lap_ends) laps_q <= laps_q + 9'd1;
        cl1_q <= 1'b0;
        cl2_q <= 1'b1;
        m_q   <= two_lines_i ? near_columns : !far_half_q;
      end
      if (osc_fall_i) begin
        if (cell_done) column_q <= first_column ? LAST_COLUMN : column_q - 6'd1;
        if (cell_done && first_column) far_half_q <= !far_half_q;
        cl1_q <= row_ends;
        cl2_q <= 1'b0;
      end
    end

  always @(posedge clk_i)
    if (!rst_ni || new_duty_i) begin
      row_q     <= 4'd0;
      waiting_q <= 1'b1;
      com_q     <= 16'd1;
    end else begin
      if (osc_rise_i && row_starts) waiting_q <= 1'b0;
      if (osc_fall_i && row_ends) row_q <= last_row ? 4'd0 : row_q + 4'd1;
      // The glass shows the row before the one that is being shifted.
      if (osc_rise_i && cl1_q && !waiting_q) com_q <= row_q == 4'd1 ? 16'd1 : com_q << 1;
    end

  assign dot_o        = dot_q;
  assign column_o     = column_q;
  assign far_half_o   = far_half_q;
  assign row_o        = row_q;
  assign cursor_row_o = tall_i ? row_q[3] && row_q[1] : row_q[2:0] == 3'd7;  // row 10 or 7
  assign blink_on_o   = laps_q[8];
  assign com_o        = com_q;
  assign cl1_o        = cl1_q;
  assign cl2_o        = cl2_q;
  assign m_o          = m_q;
endmodule
`default_nettype wire
