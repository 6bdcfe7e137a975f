# From the repository's root, with TARGET one of seed, preprocess, trainer and cli:
#   docker build -f deploy/Dockerfile --target TARGET -t adhdeeg-TARGET:0.1.0 .
# For a GPU trainer, add --build-arg TORCH_BACKEND=cuda and tag it 0.1.0-cuda.
ARG DOTNET=mcr.microsoft.com/dotnet

FROM ${DOTNET}/sdk:10.0 AS source
WORKDIR /source
COPY . .

FROM source AS seed-build
RUN dotnet publish src/Seed -c Release -o /app

FROM source AS preprocess-build
RUN dotnet publish src/PreprocessNode -c Release -o /app

FROM source AS trainer-build
ARG TORCH_BACKEND=cpu
RUN dotnet publish src/TrainerNode -c Release -o /app -p:TorchBackend=${TORCH_BACKEND}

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

FROM runtime AS cli
COPY --from=cli-build /app .
ENTRYPOINT ["/app/adhdeeg"]
