# Build from the project's root: docker build -f docker/Dockerfile .
FROM python:3.11-slim-bookworm AS build
WORKDIR /source
COPY . .
RUN python -m venv /opt/nitka \
    && /opt/nitka/bin/pip install --no-cache-dir --constraint requirements.lock .

FROM python:3.11-slim-bookworm
COPY --from=build /opt/nitka /opt/nitka
RUN useradd --uid 10001 --create-home nitka \
    && install --directory --owner nitka --group nitka --mode 700 /data
ENV PATH=/opt/nitka/bin:$PATH \
    DJANGO_SETTINGS_MODULE=studio.settings \
    NITKA_DATA=/data \
    NITKA_LOG_FORMAT=json \
    NUMBA_CACHE_DIR=/home/nitka/compiled
USER 10001
WORKDIR /home/nitka
# Or the first use of a planner in each container would wait for the compiler.
RUN python -m solvers.lay.warming && python -m solvers.repair.warming
VOLUME /data
EXPOSE 8000
HEALTHCHECK --interval=15s --timeout=5s --start-period=2m \
    CMD ["python", "-c", "import urllib.request as u; u.urlopen('http://127.0.0.1:8000/healthz', timeout=4)"]
CMD ["nitka", "serve", "--host", "0.0.0.0"]
