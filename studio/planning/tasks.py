from studio.celery import app
from studio.planning import running


@app.task
def run_job(job_id: int) -> None:
    running.run(job_id)
