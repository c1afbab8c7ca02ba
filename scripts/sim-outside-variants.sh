#!/bin/sh
# Runs the fast and binariser variants on conformance data that the project may not hold.
# CI runs the default presets on that data, and these variants on the bundled records.
set -eu
shared=../shared
if [ ! -d "$shared" ]; then
  echo "There is no $shared, so the fast and binariser variants do not run on conformance data"
  exit
fi
streams=$shared/streams/conformance

node cli/pelgate.js sim cabac-core --set role=binariser --vectors "$shared/streams/sample"
for role in parser binariser; do
  node cli/pelgate.js sim cabac-residual --preset fast --set role=$role --vectors "$shared/vectors/residual/sample"
  node cli/pelgate.js sim cabac-core --preset fast --set role=$role --vectors "$shared/vectors/residual" \
    "$streams/ACTPIC_A_Huawei_3.bit" "$streams/CodingToolsSets_E_Tencent_1.bit" \
    "$streams/ENTROPY_B_Sharp_2.bit" "$streams/IBC_E_Tencent_1.bit"
done
for standard in hevc vvc; do
  node cli/pelgate.js sim cabac-slice --preset fast --set standard=$standard --set maxWidth=4096 \
    --vectors "$shared/streams/sample" "$shared/streams/other-encoders" "$streams"
done
