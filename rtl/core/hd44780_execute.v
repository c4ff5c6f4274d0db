// SPDX-License-Identifier: MIT
// Accepts or refuses each byte, decodes it, and keeps the mode flags (BUS-5, BUS-6, INS-1..6).
// Flags change in the clock of strobe_i. The orders to the address counter and the RAM follow one
// clock later, and a fetch one after that. A store or a fetch that meets an oscillator enable
// waits a clock.
/* verilator lint_off TIMESCALEMOD */  // no delays here, so any timescale or none will do
`default_nettype none
module hd44780_execute (
  input  wire       clk_i,
  input  wire       rst_ni,
  input  wire       scan_reads_i,    // the scan uses the RAM in this clock
  input  wire       strobe_i,
  input  wire       rs_i,
  input  wire       rw_i,
  input  wire [7:0] byte_i,
  input  wire       ready_i,
  // In the clock of strobe_i
  output wire       accept_o,
  output wire       long_o,          // with accept_o: clear or home
  output wire       clear_o,         // with accept_o: clear
  output wire       write_o,         // byte_i goes to DR
  output wire       new_duty_o,
  // Orders, one clock wide
  output wire       home_o,          // AC and OFF become 0
  output wire       move_ac_o,       // AC changes as load_ac_o, step_ac_o and up_o say
  output wire       move_offset_o,   // OFF steps as left_o says
  output wire       store_o,         // DR goes to the RAM at AC
  output wire       fetch_o,         // the RAM at AC goes to DR; follows move_ac_o
  // About the last accepted byte
  output wire       data_o,          // it was a data read or write
  output wire       load_ac_o,
  output wire       step_ac_o,
  output wire       up_o,
  output wire       left_o,
  // Flags
  output wire       cgram_o,
  output wire       display_o,
  output wire       cursor_o,
  output wire       blink_o,
  output wire       eight_bit_o,
  output wire       two_lines_o,
  output wire       tall_o           // the 5x10 font is in effect
);
  reg cgram_q;      // the RAM selector
  reg increment_q;  // I/D
  reg autoshift_q;  // S
  reg display_q;    // D
  reg cursor_q;     // C
  reg blink_q;      // B
  reg eight_bit_q;  // DL
  reg two_lines_q;  // N
  reg font_5x10_q;  // F

  reg home_q, move_ac_q, move_offset_q, store_q, prefetch_q, fetch_q;
  reg data_q, load_ac_q, step_ac_q, up_q;

  // What the byte asks for, if it is accepted. All of it stands under strobe_i, so that a simulator
  // can skip it. Neither a status read nor code 00 asks for anything.
  reg wanted, wants_write, wants_long, wants_new_duty;
  always @* begin
    {wanted, wants_write, wants_long, wants_new_duty} = 4'b0000;
    if (strobe_i) begin
      wanted         = rs_i || (!rw_i && byte_i != 8'h00);
      wants_write    = rs_i && !rw_i;
      wants_long     = !rs_i && byte_i[7:2] == 6'b000000;
      wants_new_duty = !rs_i && !rw_i && byte_i[7:5] == 3'b001
                    && (byte_i[3] != two_lines_q || (!two_lines_q && byte_i[2] != font_5x10_q));
    end
  end

  assign accept_o   = ready_i && wanted;
  assign write_o    = ready_i && wants_write;
  assign new_duty_o = ready_i && wants_new_duty;
  assign long_o     = wants_long;
  assign clear_o    = wants_long && !byte_i[1];

  always @(posedge clk_i) begin
    {home_q, move_ac_q, move_offset_q, prefetch_q} <= 4'b0000;
    if (!rst_ni) begin
      cgram_q                                 <= 1'b0;
      {increment_q, autoshift_q}              <= 2'b10;
      {display_q, cursor_q, blink_q}          <= 3'b000;
      {eight_bit_q, two_lines_q, font_5x10_q} <= 3'b100;
    end else if (accept_o) begin
      casez ({rs_i, byte_i[7:2]})
        7'b1_??????: {move_ac_q, prefetch_q} <= {2{rw_i}};  // data
        7'b0_1?????, 7'b0_01????: begin  // set address
          cgram_q                 <= !byte_i[7];
          {move_ac_q, prefetch_q} <= 2'b11;
        end
        7'b0_001???: begin  // function set: moving AC by nothing fits it to the new lines (RAM-2)
          {eight_bit_q, two_lines_q, font_5x10_q} <= byte_i[4:2];
          move_ac_q                               <= 1'b1;
        end
        7'b0_00011?: move_offset_q <= 1'b1;                             // display shift
        7'b0_00010?: {move_ac_q, prefetch_q} <= {1'b1, !cgram_q};       // cursor shift (DR-1)
        7'b0_00001?: {display_q, cursor_q, blink_q} <= byte_i[2:0];     // display control
        7'b0_000001: {increment_q, autoshift_q} <= byte_i[1:0];         // entry mode
        default: begin                                                  // home or clear
          {home_q, cgram_q} <= 2'b10;
          if (!byte_i[1]) increment_q <= 1'b1;
        end
      endcase
    end
  end

  always @(posedge clk_i)
    if (accept_o) begin
      data_q    <= rs_i;
      load_ac_q <= !rs_i && byte_i[7:6] != 2'b00;
      step_ac_q <= rs_i || byte_i[7:5] == 3'b000;
      up_q      <= rs_i ? increment_q : byte_i[2];
    end

  always @(posedge clk_i) begin
    // The scan has the RAM's one read port first.
    fetch_q <= rst_ni && (prefetch_q || (fetch_q && scan_reads_i));
    // A block RAM may return anything for a byte that is being written, so a store waits for the
    // scan. AC and OFF wait with it, or the scan would show half of an instruction.
    store_q <= rst_ni && (write_o || (store_q && scan_reads_i));
  end

  assign store_o       = store_q && !scan_reads_i;
  assign home_o        = home_q;
  assign move_ac_o     = move_ac_q || store_o;
  assign move_offset_o = move_offset_q || (store_o && autoshift_q && !cgram_q);  // INS-2
  assign fetch_o       = fetch_q && !scan_reads_i;
  assign data_o        = data_q;
  assign load_ac_o     = load_ac_q;
  assign step_ac_o     = step_ac_q;
  assign up_o          = up_q;
  assign left_o        = up_q == data_q;  // up_q is I/D after data (1: left), else R/L (1: right)
  assign cgram_o       = cgram_q;
  assign display_o     = display_q;
  assign cursor_o      = cursor_q;
  assign blink_o       = blink_q;
  assign eight_bit_o   = eight_bit_q;
  assign two_lines_o   = two_lines_q;
  assign tall_o        = font_5x10_q && !two_lines_q;  // INS-5
endmodule
`default_nettype wire
