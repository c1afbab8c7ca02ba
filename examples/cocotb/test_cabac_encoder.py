"""Sends random bins through cabac_encoder with random stalls, and asks the golden model what the bytes should be."""

import os
import random
import shlex

import cocotb
from cocotb.clock import Clock
from cocotb.triggers import ClockCycles, RisingEdge

from pelgate_model import Model

COMMAND_CODE, COMMAND_INIT = 0, 1
LANE_CONTEXT, LANE_BYPASS, LANE_TERMINATE = 1, 2, 3
# In a record's `ops`, every other number is the index of a context.
BYPASS, TERMINATE = -1, -2
VVC_CONTEXTS = 378
SUBSTREAMS = 10


def random_substream():
    ops = random.choices([BYPASS, *random.sample(range(VVC_CONTEXTS), 4)], k=200)
    bins = "".join(random.choices("01", weights=[3, 1], k=len(ops)))
    return {
        "sliceQp": random.randint(0, 63),
        "initType": random.randint(0, 2),
        "ops": [*ops, TERMINATE],
        "bins": bins + "1",
    }


async def send(dut, **fields):
    for name, value in fields.items():
        dut[f"bins_{name}_i"].value = value
    dut.bins_valid_i.value = 1
    await RisingEdge(dut.clk_i)
    while not dut.bins_ready_o.value:
        await RisingEdge(dut.clk_i)
    dut.bins_valid_i.value = 0


async def send_substream(dut, record):
    await send(dut, command=COMMAND_INIT, slice_qp=record["sliceQp"], init_type=record["initType"])
    for op, digit in zip(record["ops"], record["bins"]):
        kind = {BYPASS: LANE_BYPASS, TERMINATE: LANE_TERMINATE}.get(op, LANE_CONTEXT)
        await send(dut, command=COMMAND_CODE, kind=kind, context=max(op, 0), value=int(digit), count=1)


async def receive_bytes(dut):
    received = bytearray()
    while True:
        dut.bytes_ready_i.value = random.random() < 0.7
        await RisingEdge(dut.clk_i)
        if dut.bytes_valid_o.value and dut.bytes_ready_i.value:
            received.append(int(dut.bytes_data_o.value))
            if dut.bytes_last_o.value:
                return received


@cocotb.test(timeout_time=1, timeout_unit="ms")
async def bytes_equal_the_models(dut):
    dut.rst_ni.value = 0
    dut.bins_valid_i.value = 0
    dut.bytes_ready_i.value = 0
    Clock(dut.clk_i, 10, unit="ns").start()
    await ClockCycles(dut.clk_i, 2)
    dut.rst_ni.value = 1

    with Model(shlex.split(os.environ["MODEL"])) as model:
        for _ in range(SUBSTREAMS):
            record = random_substream()
            cocotb.start_soon(send_substream(dut, record))
            received = await receive_bytes(dut)
            assert received.hex() == model.complete(record)["bytes"], "the bytes are not the model's"
