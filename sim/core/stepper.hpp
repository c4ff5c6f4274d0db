// How to clock one of Verilator's classes of the core.
#ifndef SIM_CORE_STEPPER_HPP
#define SIM_CORE_STEPPER_HPP

#include "core/core.h"

#include <verilated.h>

#include <type_traits>

template <class Model> struct plain_stepper {
    static void clock(Model &top, unsigned enables) {
        top.osc_rise_i = enables & CORE_OSC_RISE;
        top.osc_fall_i = (enables & CORE_OSC_FALL) != 0;
        top.clk_i = 0;
        top.eval_step();
        top.clk_i = 1;
        top.eval_step();
    }
    static void follow_pins(Model &top) {
        top.eval_step();
    }
};

template <class Model> struct fastest_stepper { using type = plain_stepper<Model>; };

// Two calls of eval() spend as long in the scheduler as in the core. With one clock edge as its
// only trigger, all that the scheduler does is to run the logic behind the inputs and then the
// registers, so this does that directly. These names are not Verilator's public face, so it is for
// one version. It goes round the clock net, and would not notice a gate there, so a part of the
// regression runs with --plain-eval.
#if defined(CORE_INLINED) && VERILATOR_VERSION_INTEGER + 0 == 5006000

template <class Model, class Root, void (*input_logic)(Root *), void (*registers)(Root *)>
struct direct_stepper {
    static void follow_pins(Model &top) {
        top.rootp->__VicoTriggered.at(0) = true;
        input_logic(top.rootp);
    }

    // With constant inputs, the compiler drops the logic that they switch off.
    template <bool rise, bool fall> static void edge(Root *root) {
        root->rst_ni = 1;
        root->osc_rise_i = rise;
        root->osc_fall_i = fall;
        root->__VicoTriggered.at(0) = true;
        root->__VnbaTriggered.at(0) = true;
        input_logic(root);
        registers(root);
    }

    static void clock(Model &top, unsigned enables) {
        if (enables == CORE_OSC_RISE)
            edge<true, false>(top.rootp);
        else if (enables == CORE_OSC_FALL)
            edge<false, true>(top.rootp);
        else
            edge<false, false>(top.rootp);
    }
};

// A second clock, or an asynchronous reset, is a second trigger, and needs the scheduler.
template <class Model, class Root, void (*input_logic)(Root *), void (*registers)(Root *)>
struct direct_if_one_trigger
    : std::conditional<std::is_same_v<decltype(Root::__VnbaTriggered), VlTriggerVec<1>>,
                       direct_stepper<Model, Root, input_logic, registers>, plain_stepper<Model>> {
};

#define STEP_DIRECTLY(Model, Root)                                                                 \
    template <>                                                                                    \
    struct fastest_stepper<Model>                                                                  \
        : direct_if_one_trigger<Model, Root, Root##___eval_ico, Root##___eval_nba> {}
#define STEP_CLASS(Model) STEP_DIRECTLY(Model, Model##___024root)
#define STEP_CLASS_NAMED_BY(macro) STEP_CLASS(macro)
STEP_CLASS_NAMED_BY(CORE_A00);
STEP_CLASS_NAMED_BY(CORE_A02);

#endif
#endif
