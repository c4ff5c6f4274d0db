// SPDX-License-Identifier: MIT
// Gowin's pair of opposite outputs, for lint and simulation.
`default_nettype none
module ELVDS_OBUF (
  input  wire I,
  output wire O,
  output wire OB
);
  assign {O, OB} = {I, !I};
endmodule
`default_nettype wire
