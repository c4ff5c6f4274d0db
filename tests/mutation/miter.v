// SPDX-License-Identifier: MIT
// The sound core beside one mutant: differ_o rises if their pins or their writes to the RAM differ.
// The host's pins and the reset are free. So is the oscillator, within the rules at the head of
// hd44780_core.v. The memories are cut out: while the writes agree, one address gives both cores the
// same byte, whatever it is, so a proof holds for every RAM content and every ROM.
`default_nettype none
module miter (
  input  wire        clk_i,
  input  wire [15:0] mutant_i,
  input  wire        reset_i,
  input  wire        half_cycle_i,
  input  wire        e_i,
  input  wire        rs_i,
  input  wire        rw_i,
  input  wire [7:0]  db_i,
  input  wire [12:0] read_i,        // what the memories give the sound core
  input  wire [12:0] other_read_i,  // and the mutant, where it reads another address
  output wire        differ_o
);
  reg powered_q = 1'b0;
  reg high_q    = 1'b0;
  reg enabled_q = 1'b0;

  wire rst_n  = powered_q && !reset_i;
  wire enable = powered_q && half_cycle_i && !enabled_q;

  always @(posedge clk_i) begin
    powered_q <= 1'b1;
    high_q    <= rst_n && high_q != enable;
    enabled_q <= enable;
  end

  wire [69:0] pins[0:1];
  wire [23:0] write[0:1];
  wire [7:0]  ram_address[0:1];
  wire [10:0] rom_address[0:1];
  wire [12:0] same = {{5{rom_address[0] == rom_address[1]}}, {8{ram_address[0] == ram_address[1]}}};

  genvar i;
  for (i = 0; i < 2; i = i + 1) begin : side
    wire [12:0] read = i == 0 ? read_i : read_i & same | other_read_i & ~same;
    wire [7:0]  db, write_enable, write_address, write_data;
    wire        hi_oe, lo_oe;
    hd44780_core core (
      .mutant      (i == 0 ? 16'd0 : mutant_i),
      .clk_i       (clk_i),
      .rst_ni      (rst_n),
      .osc_rise_i  (enable && !high_q),
      .osc_fall_i  (enable && high_q),
      .e_i         (e_i),
      .rs_i        (rs_i),
      .rw_i        (rw_i),
      .db_i        (db_i),
      .db_o        (db),
      .db_hi_oe_o  (hi_oe),
      .db_lo_oe_o  (lo_oe),
      .com_o       (pins[i][15:0]),
      .seg_o       (pins[i][55:16]),
      .cl1_o       (pins[i][56]),
      .cl2_o       (pins[i][57]),
      .m_o         (pins[i][58]),
      .d_o         (pins[i][59]),
      .ram_WR_EN   (write_enable),
      .ram_WR_ADDR (write_address),
      .ram_WR_DATA (write_data),
      .ram_RD_ADDR (ram_address[i]),
      .ram_RD_DATA (read[7:0]),
      .body_RD_ADDR(rom_address[i]),
      .body_RD_DATA(read[12:8])
    );
    assign pins[i][69:60] = {hi_oe, lo_oe, db & {{4{hi_oe}}, {4{lo_oe}}}};
    assign write[i] = {write_enable, write_data & write_enable, write_address & {8{|write_enable}}};
  end

  assign differ_o = powered_q && pins[0] != pins[1] || write[0] != write[1];
endmodule
`default_nettype wire
