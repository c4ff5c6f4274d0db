// SPDX-License-Identifier: MIT
// Shows an HD44780's drive pins as a module on 640x480 VGA at 60 Hz (docs/fpga/embedding.md).
// clk_i is the pixel clock, nominally 25.175 MHz; the drive pins need not be synchronous to it.
// Hold rst_ni low for four clocks at the start. A panel that one chip cannot drive, or a SCALE at
// which it does not fit, stops elaboration at a missing module whose name says so.
/* verilator lint_off TIMESCALEMOD */  // no delays here, so any timescale or none will do
`default_nettype none
module hd44780_video #(
  parameter COLUMNS = 16,
  parameter ROWS = 2,      // 1, 2 or 4, laid out as in GEO-1
  parameter SPLIT = 0,     // 1: the right half of the single row is the chip's second line
  parameter DOT_ROWS = 8,  // 11 for one row of 5x10 glass
  parameter SCALE = 0,     // pixels from one dot to the next; 0 fills the screen
  parameter [23:0] LIT_RGB = 24'hffffff,
  parameter [23:0] UNLIT_RGB = 24'h0000ff,
  parameter [23:0] GLASS_RGB = 24'h0055ff,
  parameter [23:0] BEZEL_RGB = 24'h000000
) (
  input  wire        clk_i,
  input  wire        rst_ni,
  input  wire [15:0] com_i,
  input  wire [39:0] seg_i,
  input  wire        cl1_i,
  input  wire        cl2_i,
  input  wire        d_i,
  output reg         hsync_no,
  output reg         vsync_no,
  output reg         visible_o,  // data enable, for a DVI or HDMI encoder
  output reg  [23:0] rgb_o       // red in the top byte; 0 outside the visible area
);
  localparam WIDTH = 640, HEIGHT = 480;

  function integer min(input integer a, input integer b);
    min = a < b ? a : b;
  endfunction

  // Wide panels give up the margin and part of the cell gap before their dots get under 3 pixels.
  localparam TIGHT_SCALE = (WIDTH / COLUMNS - 1) / 5;
  localparam ROOMY_SCALE = min(WIDTH / (6 * COLUMNS + 3), HEIGHT / ((DOT_ROWS + 1) * ROWS + 3));
  localparam PITCH = SCALE != 0 ? SCALE : ROOMY_SCALE >= 3 ? ROOMY_SCALE : min(TIGHT_SCALE, 3);
  localparam DOT_GAP = (PITCH + 6) / 8;
  localparam COLUMN_GAP = min(PITCH, WIDTH / COLUMNS - 5 * PITCH);

  localparam integer LINE_COLUMNS = SPLIT != 0 ? COLUMNS / 2 : ROWS == 4 ? 2 * COLUMNS : COLUMNS;
  localparam DOT_BITS = $clog2(5 * LINE_COLUMNS);

  generate
    if (COLUMNS < 1 || COLUMNS * ROWS > 80 || ROWS != 1 && ROWS != 2 && ROWS != 4 ||
        SPLIT != 0 && (ROWS != 1 || COLUMNS % 2 != 0) ||
        DOT_ROWS != 8 && (DOT_ROWS != 11 || ROWS != 1 || SPLIT != 0)) begin : g_bad_panel
      error_one_hd44780_cannot_drive_this_panel u_error ();
    end else if (PITCH < 1 || PITCH > TIGHT_SCALE ||
                 ((DOT_ROWS + 1) * ROWS - 1) * PITCH > HEIGHT) begin : g_bad_scale
      error_the_panel_does_not_fit_640x480_at_this_scale u_error ();
    end
  endgenerate

  wire [1:0] sync, visible, on_glass, on_dot;  // {down, across}
  wire       line_ends, unused_frame_ends;
  wire [6:0] column, row;
  wire [3:0] dot_column, dot_row;

  hd44780_video_axis #(
    .SYNC(96), .BACK_PORCH(48), .VISIBLE(WIDTH), .FRONT_PORCH(16),
    .CELLS(COLUMNS), .DOTS(5), .SCALE(PITCH), .DOT_GAP(DOT_GAP), .CELL_GAP(COLUMN_GAP)
  ) u_across (
    .clk_i(clk_i), .rst_ni(rst_ni), .step_i(1'b1), .last_o(line_ends),
    .sync_o(sync[0]), .visible_o(visible[0]), .on_glass_o(on_glass[0]), .on_dot_o(on_dot[0]),
    .cell_o(column), .dot_o(dot_column)
  );

  hd44780_video_axis #(
    .SYNC(2), .BACK_PORCH(33), .VISIBLE(HEIGHT), .FRONT_PORCH(10),
    .CELLS(ROWS), .DOTS(DOT_ROWS), .SCALE(PITCH), .DOT_GAP(DOT_GAP), .CELL_GAP(PITCH)
  ) u_down (
    .clk_i(clk_i), .rst_ni(rst_ni), .step_i(line_ends), .last_o(unused_frame_ends),
    .sync_o(sync[1]), .visible_o(visible[1]), .on_glass_o(on_glass[1]), .on_dot_o(on_dot[1]),
    .cell_o(row), .dot_o(dot_row)
  );

  // GEO-1 and GEO-2: which line and column of the chip this cell shows.
  wire       right_half = SPLIT != 0 && column >= LINE_COLUMNS[6:0];
  wire       second_line = right_half || row[0];
  wire [6:0] line_column = right_half ? column - LINE_COLUMNS[6:0] :
                           ROWS == 4 && row >= 2 ? column + LINE_COLUMNS[7:1] : column;

  // Three stages: the dot's address, the dot, its colour.
  reg [3:0] com_q;
  /* verilator lint_off UNUSEDSIGNAL */  // narrow panels do not need the top bits
  reg [8:0] dot_q;
  /* verilator lint_on UNUSEDSIGNAL */
  reg [1:0] hsync_q, vsync_q, visible_q, on_glass_q, on_dot_q;
  wire      lit;

  hd44780_video_glass #(.DOTS(5 * LINE_COLUMNS)) u_glass (
    .clk_i(clk_i), .rst_ni(rst_ni),
    .com_i(com_i), .seg_i(seg_i), .cl1_i(cl1_i), .cl2_i(cl2_i), .d_i(d_i),
    .read_com_i(com_q), .read_dot_i(dot_q[DOT_BITS-1:0]), .lit_o(lit)
  );

  always @(posedge clk_i) begin
    com_q <= dot_row | {second_line, 3'b0};
    dot_q <= {line_column, 2'b0} + {2'b0, line_column} + {5'b0, dot_column};
    hsync_q <= {hsync_q[0], sync[0]};
    vsync_q <= {vsync_q[0], sync[1]};
    visible_q <= {visible_q[0], &visible};
    on_glass_q <= {on_glass_q[0], &on_glass};
    on_dot_q <= {on_dot_q[0], &on_dot};

    hsync_no <= !hsync_q[1];
    vsync_no <= !vsync_q[1];
    visible_o <= visible_q[1];
    rgb_o <= !visible_q[1] ? 24'h000000 :
             !on_glass_q[1] ? BEZEL_RGB :
             !on_dot_q[1] ? GLASS_RGB :
             lit ? LIT_RGB : UNLIT_RGB;
  end
endmodule
`default_nettype wire
