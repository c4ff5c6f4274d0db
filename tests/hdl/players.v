// The displays that same_as_lcdsim.py expects.
`timescale 1ns / 1ps
module players;
  player #(.NAME("plain")) plain ();
  player #(.NAME("wide"), .PANEL("40x4"), .ROM("a02")) wide ();
  player #(.NAME("slow"), .PANEL("20x4"), .CHIP("ks0066u"), .VCC(3.3), .OSC_HZ(190000)) slow ();
endmodule
