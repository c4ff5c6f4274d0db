// The scan never changes the RAM (SCAN-3): a byte changes only in clock 3 or 4 of an accepted data
// write, to the value written, or to a space during a clear. Nor does the host, who shares the read
// port, ever change the byte that the scan has read.
module scan_keeps_ram (
  input wire clk_i, osc_i, e, rs, rw,
  input wire [19:0] reset_i,
  input wire [7:0] db
);
  `include "harness.vh"
  `include "timer_invariants.vh"
  `include "watched_byte.vh"

  reg [3:1] wrote;
  reg [7:0] written, scan_byte_before;
  initial wrote = 3'd0;

  always @(posedge clk_i) begin
    wrote <= {wrote[2:1], accepted && is_data && !is_read};
    scan_byte_before <= dut.scan_byte;
    if (accepted) written <= value;
  end

  wire stored = wrote[3:2] != 2'd0 && watched == written;

  always @*
    if (running) begin
      assert (!watched_changed || stored || swept);
      assert (enabled || dut.scan_byte == scan_byte_before);
      // For induction: DR has the port only early in a busy time, a fetch or a store is pending only
      // just after its transfer, and a sweep only during a clear.
      if (dut.execute.fetch_q) assert (fell[4] || (fell[5] && enabled));
      if (dut.ram.dr_in_port_q) assert (busy && ticks <= 12'd1);
      if (dut.execute.store_q) assert (wrote[1] || (wrote[2] && enabled));
      if (dut.execute.store_q) assert (dut.dr == written && !dut.ram.dr_in_port_q);
      assert (clearing == dut.clearing && (!clearing || (busy && !dut.execute.cgram_q)));
      cover (dut.ram.dr_in_port_q && enable);
      cover (watched_changed && wrote[2]);
      cover (watched_changed && wrote[3]);
      cover (watched_changed && swept && !dut.timer.resetting_q);
    end
endmodule
