# From the repository's root, with TARGET one of seed, preprocess, trainer and cli:
#   docker build --platform linux/amd64 -f deploy/Dockerfile --target TARGET -t adhdeeg-TARGET:0.1.0 .
# TorchSharp has no library for linux-arm64, which is what an ARM machine would build without --platform.
# For a GPU trainer, use the target trainer-gpu and tag it adhdeeg-trainer:0.1.0-cuda.
# For a seed that takes commands from pbm, add --build-arg PBM=true and tag it adhdeeg-seed:0.1.0-pbm.
ARG DOTNET=mcr.microsoft.com/dotnet

FROM ${DOTNET}/sdk:10.0 AS source
WORKDIR /source
COPY . .

FROM source AS seed-build
ARG PBM=false
RUN dotnet publish src/Seed -c Release -o /app -p:PetabridgeCmd=${PBM}

FROM source AS preprocess-build
RUN dotnet publish src/PreprocessNode -c Release -o /app

FROM source AS trainer-build
ARG TORCH_BACKEND=cpu
RUN dotnet publish src/TrainerNode -c Release -o /app -p:TorchBackend=${TORCH_BACKEND}

FROM trainer-build AS trainer-gpu-build
RUN rm -r /app/libtorch

# PyPI's PyTorch brings CUDA's libraries with it, and this release's need a driver for CUDA 12.8.
FROM ${DOTNET}/sdk:10.0 AS pytorch
ARG PYTORCH=2.10.0
RUN apt-get update && apt-get install -y --no-install-recommends python3-pip
RUN python3 -m pip install --no-cache-dir --no-compile --target /opt/pytorch torch==${PYTORCH}

FROM source AS cli-build
RUN dotnet publish src/Cli -c Release -o /app

FROM ${DOTNET}/aspnet:10.0 AS runtime
WORKDIR /app
USER 1654:1654

FROM runtime AS seed
COPY --from=seed-build /app .
ENTRYPOINT ["/app/AdhdEeg.Seed"]

FROM runtime AS preprocess
COPY --from=preprocess-build /app .
ENTRYPOINT ["/app/AdhdEeg.PreprocessNode"]

FROM runtime AS trainer
COPY --from=trainer-build /app .
ENTRYPOINT ["/app/AdhdEeg.TrainerNode"]

FROM runtime AS trainer-gpu
COPY --from=pytorch /opt/pytorch /opt/pytorch
COPY --from=trainer-gpu-build /app .
ENV ADHDEEG_LIBTORCH=/opt/pytorch/torch/lib NVIDIA_DRIVER_CAPABILITIES=compute,utility PATH=${PATH}:/usr/local/nvidia/bin
ENTRYPOINT ["/app/AdhdEeg.TrainerNode"]

FROM runtime AS cli
COPY --from=cli-build /app .
ENTRYPOINT ["/app/adhdeeg"]
