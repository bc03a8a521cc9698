# Debian 12, whose pg_dump matches the PostgreSQL 15 of compose.yaml.
FROM python:3.11-slim-bookworm

RUN apt-get update \
    && apt-get install -y --no-install-recommends postgresql-client \
    && rm -rf /var/lib/apt/lists/* \
    && useradd spades \
    && install -d -o spades /data
WORKDIR /app
COPY requirements.txt .
RUN pip install --no-cache-dir -r requirements.txt
COPY . .
# Files keep the modes of the clone, which under umask 077 only root could read.
RUN chmod -R a+rX .

USER spades
ENV SPADES_DATA_DIR=/data PYTHONUNBUFFERED=1
CMD ["python", "manage.py", "serve", "--host", "0.0.0.0", "--port", "8000"]
