// SPDX-License-Identifier: MIT
// One direction of the raster: its sync pulse, and where the beam is among the centred cells.
// Lengths count step_i pulses: pixels across, lines down. Position 0 starts the sync pulse.
/* verilator lint_off TIMESCALEMOD */  // no delays here, so any timescale or none will do
`default_nettype none
module hd44780_video_axis #(
  parameter SYNC = 96,
  parameter BACK_PORCH = 48,
  parameter VISIBLE = 640,
  parameter FRONT_PORCH = 16,
  parameter CELLS = 16,
  parameter DOTS = 5,     // in a cell
  parameter SCALE = 6,    // from one dot to the next
  parameter DOT_GAP = 1,  // the end of SCALE that the dot leaves free
  parameter CELL_GAP = 6  // added after each cell; 1 to SCALE
) (
  input  wire       clk_i,
  input  wire       rst_ni,
  input  wire       step_i,
  output wire       last_o,  // the next step starts the sync pulse
  output reg        sync_o,
  output reg        visible_o,
  output reg        on_glass_o,
  output wire       on_dot_o,
  output reg  [6:0] cell_o,  // these two hold while on_dot_o is 1
  output reg  [3:0] dot_o
);
  localparam VISIBLE_START = SYNC + BACK_PORCH, VISIBLE_END = VISIBLE_START + VISIBLE;
  localparam EXTENT = CELLS * (DOTS * SCALE + CELL_GAP) - CELL_GAP - DOT_GAP;
  localparam CELLS_START = VISIBLE_START + (VISIBLE - EXTENT) / 2, CELLS_END = CELLS_START + EXTENT;
  localparam MARGIN = 2 * SCALE;
  localparam CROPPED = EXTENT + 2 * MARGIN > VISIBLE;
  localparam GLASS_START = CROPPED ? VISIBLE_START : CELLS_START - MARGIN;
  localparam GLASS_END = CROPPED ? VISIBLE_END : CELLS_END + MARGIN;

  // Whether the next step brings a count to `value`.
  function reaches(input [9:0] count, input integer value);
    reaches = {22'b0, count} == value - 1;
  endfunction

  reg [9:0] position_q;
  reg       in_cells_q;
  assign last_o = reaches(position_q, VISIBLE_END + FRONT_PORCH);

  always @(posedge clk_i) begin
    if (!rst_ni) begin
      {position_q, sync_o, visible_o, on_glass_o, in_cells_q} <= 0;
    end else if (step_i) begin
      position_q <= last_o ? 0 : position_q + 1;
      if (last_o) sync_o <= 1;
      if (reaches(position_q, SYNC)) sync_o <= 0;
      if (reaches(position_q, VISIBLE_START)) visible_o <= 1;
      if (reaches(position_q, GLASS_START)) on_glass_o <= 1;
      if (reaches(position_q, CELLS_START)) in_cells_q <= 1;
      if (reaches(position_q, CELLS_END)) in_cells_q <= 0;
      if (reaches(position_q, GLASS_END)) on_glass_o <= 0;
      if (reaches(position_q, VISIBLE_END)) visible_o <= 0;
    end
  end

  // The gap after a cell counts as its dot number DOTS.
  reg [9:0] pixel_q;
  reg       in_dot_gap_q;
  wire      in_cell_gap = dot_o == DOTS[3:0];
  assign on_dot_o = in_cells_q && !in_cell_gap && !in_dot_gap_q;

  always @(posedge clk_i) begin
    if (!in_cells_q) begin
      {cell_o, dot_o, pixel_q, in_dot_gap_q} <= 0;
    end else if (step_i) begin
      pixel_q <= pixel_q + 1;
      if (reaches(pixel_q, SCALE - DOT_GAP)) in_dot_gap_q <= 1;
      if (reaches(pixel_q, in_cell_gap ? CELL_GAP : SCALE)) begin
        {pixel_q, in_dot_gap_q} <= 0;
        dot_o <= in_cell_gap ? 0 : dot_o + 1;
        if (in_cell_gap) cell_o <= cell_o + 1;
      end
    end
  end
endmodule
`default_nettype wire
