"""`make test-cluster`: the profile of docs/spark.md, on a cluster, with haito as a package, gives DuckDB's marts."""

import os
import re
import socket
import subprocess
import time
from contextlib import ExitStack, closing
from datetime import date
from pathlib import Path

import pyspark
import pytest
import yaml
from consuming import Consumer
from pyhive import hive
from running import MARTS, ROOT

from .comparing import VARIABLES, assert_same_mart, loading

HOST = "127.0.0.1"
JAVA_OPTIONS = "-XX:+UseSerialGC -XX:TieredStopAtLevel=1 -XX:ReservedCodeCacheSize=300m"  # for two cores


def free_port():
    with socket.create_server((HOST, 0)) as server:
        return server.getsockname()[1]


class Cluster(ExitStack):
    """Every process listens on loopback only, keeps its files in `folder`, and is stopped on leaving."""

    def __init__(self, folder):
        super().__init__()
        self.folder = folder
        self.master_port, self.thrift_port = free_port(), free_port()

    def start(self):
        master = f"spark://{HOST}:{self.master_port}"
        daemon = ["--host", HOST, "--webui-port", free_port()]
        self.run("master", "spark-class", "org.apache.spark.deploy.master.Master", *daemon, "--port", self.master_port)
        self.wait_for("master", "ALIVE")
        for name in ("worker_1", "worker_2"):
            daemon = ["--host", HOST, "--webui-port", free_port(), "--work-dir", self.folder / name]
            worker = ["org.apache.spark.deploy.worker.Worker", *daemon, "--cores", 1, "--memory", "2g", master]
            self.run(name, "spark-class", *worker)
            self.wait_for(name, "Successfully registered with master")
        settings = {
            "spark.driver.host": HOST,
            "spark.driver.memory": "3g",
            "spark.driver.extraJavaOptions": JAVA_OPTIONS,
            "spark.executor.memory": "2g",
            "spark.executor.extraJavaOptions": JAVA_OPTIONS,
            "spark.ui.enabled": "false",
        }
        self.run(
            *(
                "thrift",
                "spark-submit",
                "--master",
                master,
                *(f"--conf={key}={value}" for key, value in settings.items()),
            ),
            *("--class", "org.apache.spark.sql.hive.thriftserver.HiveThriftServer2", "spark-internal"),
            *("--hiveconf", f"hive.server2.thrift.bind.host={HOST}"),
            *("--hiveconf", f"hive.server2.thrift.port={self.thrift_port}"),
        )
        self.wait_for("thrift", "Starting ThriftBinaryCLIService")

    def run(self, name, program, *arguments):
        home = Path(pyspark.__file__).parent
        variables = {"SPARK_HOME": str(home), "SPARK_LOCAL_IP": HOST, "SPARK_LOCAL_DIRS": str(self.folder)}
        variables["SPARK_DAEMON_JAVA_OPTS"] = f"{JAVA_OPTIONS} -Dspark.master.rest.enabled=false"
        log = self.enter_context((self.folder / f"{name}.log").open("w"))
        command = [home / "bin" / program, *map(str, arguments)]
        process = subprocess.Popen(command, cwd=self.folder, env=os.environ | variables, stdout=log, stderr=log)
        self.enter_context(process)
        self.callback(process.terminate)

    def wait_for(self, name, words):
        log = self.folder / f"{name}.log"
        for _ in range(300):
            if words in log.read_text():
                return
            time.sleep(1)
        pytest.fail(f"{name} did not start:\n{log.read_text()[-3000:]}")

    def cursor(self):
        return self.enter_context(closing(hive.connect(HOST, self.thrift_port))).cursor()


@pytest.fixture(scope="module")
def cluster(tmp_path_factory):
    with Cluster(tmp_path_factory.mktemp("cluster")) as cluster:
        cluster.start()
        yield cluster


def consumer_on(port, folder):
    """tests/consumer, with the documented profile and its tables under their usual names."""
    consumer = Consumer(folder)
    manual = (ROOT / "docs" / "spark.md").read_text(encoding="utf-8")
    profile = yaml.safe_load(re.search(r"```yaml\n(haito:.*?)```", manual, re.DOTALL)[1])["haito"]
    profile["outputs"][profile["target"]] |= {"host": HOST, "port": port}
    (consumer.folder / "profiles.yml").write_text(yaml.safe_dump({"warehouse": profile}))
    settings = consumer.folder / "dbt_project.yml"
    project = yaml.safe_load(settings.read_text(encoding="utf-8"))
    settings.write_text(yaml.safe_dump(project | {"vars": {"haito": VARIABLES}}))
    return consumer


@pytest.fixture(scope="module")
def built(cluster, market, tmp_path_factory):
    cursor = cluster.cursor()
    for statement in loading(market):
        cursor.execute(statement)
    consumer_on(cluster.thrift_port, tmp_path_factory.mktemp("consumer")).dbt("build", SPARK_USER="haito")
    return cursor


def test_both_workers_did_the_work(cluster, built):
    for name in ("worker_1", "worker_2"):
        assert any("Finished task" in log.read_text() for log in (cluster.folder / name).rglob("stderr"))


@pytest.mark.parametrize("mart", MARTS)
def test_mart_is_the_same(built, on_duckdb, mart):
    built.execute(f"select * from haito.{mart}")
    columns, types = zip(*(column[:2] for column in built.description), strict=True)
    rows = [
        [
            date.fromisoformat(cell) if cell and kind == "DATE_TYPE" else cell
            for cell, kind in zip(row, types, strict=True)
        ]
        for row in built.fetchall()
    ]
    assert_same_mart(on_duckdb, mart, list(columns), rows)
