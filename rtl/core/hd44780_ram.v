// SPDX-License-Identifier: MIT
// DDRAM, CGRAM and the data register DR (RAM-1, RAM-3, DR-1..4).
// One memory holds both RAMs. The host and the scan each have a read port, so neither disturbs the
// other (SCAN-3). Never raise store_i in a clock that carries fetch_i or scan_read_i.
//   00-4F  DDRAM, by cell
//   50-7F  spaces, which an address that names no cell reads (AC-6)
//   80-BF  CGRAM
/* verilator lint_off TIMESCALEMOD */  // no delays here, so any timescale or none will do
`default_nettype none
module hd44780_ram (
  input  wire       clk_i,
  input  wire       cgram_i,
  input  wire [6:0] cell_i,         // 60-7F if AC names no cell
  input  wire       write_i,        // byte_i goes to DR
  input  wire [7:0] byte_i,
  input  wire       store_i,        // DR goes to the RAM
  input  wire       fetch_i,        // the RAM goes to DR, one clock later
  output wire [7:0] dr_o,
  input  wire       clearing_i,
  input  wire       sweep_i,        // with clearing_i: a space goes to sweep_cell_i
  input  wire [6:0] sweep_cell_i,
  input  wire       scan_read_i,
  input  wire [7:0] scan_address_i,
  output wire [7:0] scan_byte_o
);
  localparam [7:0] SPACE = 8'h20;

  // No byte is read in the clock that writes it, so synthesis need not add logic for that case.
  (* no_rw_check, ram_style = "block" *)
  reg [7:0] ram_q[0:255];
  reg [7:0] scan_byte_q;
  reg [7:0] fetched_q;
  reg       dr_follows_q = 1'b0;  // DR was last loaded by a fetch
  reg [7:0] dr_q = 8'h00;

  // Reset does not cover CGRAM or DR (RST-4).
  integer i;
  initial for (i = 0; i < 256; i = i + 1) ram_q[i] = 8'h00;

  wire [7:0] address = {cgram_i, clearing_i ? sweep_cell_i : {cell_i[6] && !cgram_i, cell_i[5:0]}};
  wire       writing = clearing_i ? sweep_i : store_i && (cgram_i || cell_i[6:5] != 2'b11);

  always @(posedge clk_i) begin
    if (fetch_i) fetched_q <= ram_q[address];
    if (scan_read_i) scan_byte_q <= ram_q[scan_address_i];
    if (writing) ram_q[address] <= clearing_i ? SPACE : dr_q;
  end

  always @(posedge clk_i)
    if (write_i) begin
      dr_q         <= byte_i;
      dr_follows_q <= 1'b0;
    end else begin
      if (dr_follows_q) dr_q <= fetched_q;
      if (fetch_i) dr_follows_q <= 1'b1;
    end

  assign dr_o        = dr_q;
  assign scan_byte_o = scan_byte_q;
endmodule
`default_nettype wire
