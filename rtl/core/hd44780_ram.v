// SPDX-License-Identifier: MIT
// DDRAM, CGRAM and the data register DR (RAM-1, RAM-3, DR-1..4).
// One memory with one read port holds both RAMs, so it fits one block RAM:
//   00-4F  DDRAM, by cell
//   50-7F  spaces, which an address that names no cell reads (AC-6)
//   80-BF  CGRAM
// Raise only one of store_i, fetch_i and scan_read_i in a clock (SCAN-3). After a fetch_i, the scan
// must read before the next fetch_i or write_i; the busy time sees to that.
/* verilator lint_off TIMESCALEMOD */  // no delays here, so any timescale or none will do
`default_nettype none
module hd44780_ram (
  input  wire       clk_i,
  input  wire       cgram_i,
  input  wire [5:0] cgram_address_i,
  input  wire [6:0] cell_i,
  input  wire       no_cell_i,      // then cell_i is one of the spaces, and must stay one
  input  wire       write_i,        // byte_i goes to DR
  input  wire [7:0] byte_i,
  input  wire       store_i,        // DR goes to the RAM
  input  wire       fetch_i,        // the RAM goes to DR
  output wire [7:0] dr_o,
  input  wire       clearing_i,
  input  wire       sweep_i,        // with clearing_i: a space goes to sweep_cell_i
  input  wire [6:0] sweep_cell_i,
  input  wire       scan_read_i,
  input  wire [7:0] scan_address_i,
  output wire [7:0] scan_byte_o     // as of the last scan_read_i
);
  localparam [7:0] SPACE = 8'h20;

  // No byte is read in the clock that writes it, so synthesis need not add logic for that case.
  (* no_rw_check, ram_style = "block" *)
  reg [7:0] ram_q[0:255];

  // DR and the scan's byte take turns in the read port's register, and the other one is parked.
  // The scan has the port, except from a fetch until the scan's next read.
  reg [7:0] port_q;
  reg [7:0] parked_q;
  reg       dr_in_port_q;

  // Reset does not cover CGRAM or DR (RST-4).
  integer i;
  initial begin
    for (i = 0; i < 256; i = i + 1) ram_q[i] = 8'h00;
    parked_q     = 8'h00;
    dr_in_port_q = 1'b0;
  end

  wire [7:0] host_address  = cgram_i ? {2'b10, cgram_address_i} : {1'b0, cell_i};
  wire [7:0] read_address  = scan_read_i ? scan_address_i : host_address;
  wire [7:0] write_address = clearing_i ? {1'b0, sweep_cell_i} : host_address;
  wire       reading       = scan_read_i || fetch_i;
  wire       writing       = clearing_i ? sweep_i : store_i && (cgram_i || !no_cell_i);
  wire       changing_turn = dr_in_port_q ? scan_read_i : fetch_i;

  always @(posedge clk_i) begin
    if (reading) port_q <= ram_q[read_address];
    if (writing) ram_q[write_address] <= clearing_i ? SPACE : parked_q;
  end

  always @(posedge clk_i) begin
    if (changing_turn) dr_in_port_q <= !dr_in_port_q;
    if (write_i) parked_q <= byte_i;
    else if (changing_turn) parked_q <= port_q;
  end

  assign dr_o        = dr_in_port_q ? port_q : parked_q;
  assign scan_byte_o = dr_in_port_q ? parked_q : port_q;
endmodule
`default_nettype wire
