// Clocks chip_twin.v until it ends. The build names its class TWIN, and includes the header.
#include <verilated.h>

#include <cstdio>

int main() {
    VerilatedContext context;
    context.threads(1);
    TWIN twin{&context};
    unsigned long edges = 0;
    for (twin.eval(); !twin.done_o; twin.eval())
        twin.clk_i = ++edges % 2;
    std::printf("%s  %-44s %lu clocks of the chip tops beside the core\n",
                twin.failed_o ? "FAIL" : "PASS", "chip_twin", edges / 2);
    return twin.failed_o;
}
