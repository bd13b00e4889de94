"""The six analyses as one would write them in PySpark, and sentiment in plain TextBlob.

Takes its files and word lists as one JSON argument. Writes each one's rows to OUT/NAME.json, and its seconds to stdout.
"""

import csv
import json
import sys
import time
from pathlib import Path

STARTED = time.perf_counter()

from pyspark.sql import SparkSession
from pyspark.sql import functions as F

given = json.loads(sys.argv[1])
spark = (
    SparkSession.builder.master("local[2]")
    .config("spark.ui.enabled", False)
    .config("spark.ui.showConsoleProgress", False)
    .config("spark.driver.memory", "4g")
    .config("spark.sql.shuffle.partitions", 4)
    .config("spark.sql.session.timeZone", "UTC")
    .getOrCreate()
)
spark.sparkContext.setLogLevel("ERROR")
seconds = {"start": time.perf_counter() - STARTED}

MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split()


def amazon():
    return spark.read.json(given["amazon"], "rating double, title string, text string, asin string, parent_asin string, timestamp long")


def table(name):
    # No cell has a line break, so Spark may split the file.
    return spark.read.csv(given[name], header=True, escape='"')


def by_month(years):
    dated = amazon().filter("title != '' OR text != ''").withColumn("day", F.to_date(F.timestamp_millis("timestamp")))
    return dated.filter(F.year("day").isin(years)).withColumns({"year": F.year("day"), "month": F.month("day")}).groupBy("asin")


def trends():
    counts = [F.count_if(F.col("month") == k).alias(name) for k, name in enumerate(MONTHS, 1)]
    c = [F.col(name) for name in MONTHS]
    covariance = 12 * sum(k * n for k, n in enumerate(c, 1)) - 78 * sum(c)
    return (
        by_month([2021])
        .agg(
            F.round(F.avg("rating"), 1).alias("avg_rating"),
            F.min("day").cast("string").alias("first_review_date"),
            F.max("day").cast("string").alias("last_review_date"),
            *counts,
            F.count("*").alias("total_reviews"),
        )
        .filter("total_reviews >= 12")
        .withColumn("linReg", F.round(F.try_divide(covariance, 12 * sum(n * n for n in c) - sum(c) * sum(c)), 2))
        .withColumn("slope", covariance / 1716)
        .orderBy(F.desc("total_reviews"), "asin")
    )


def seasonality():
    counts = [F.count_if((F.col("year") == y) & (F.col("month") == k)).alias(f"{name}_{y}") for y in (2020, 2021) for k, name in enumerate(MONTHS, 1)]
    a, b = ([F.col(f"{name}_{y}") for name in MONTHS] for y in (2020, 2021))

    def dot(left, right):
        return sum(x * y for x, y in zip(left, right)).cast("double")

    both = by_month([2020, 2021]).agg(*counts).filter((sum(a) >= 12) & (sum(b) >= 12))
    return both.withColumn("corr", F.round(dot(a, b) / F.sqrt(dot(a, a) * dot(b, b)), 2)).orderBy(F.desc("corr"), "asin")


def top_rated():
    meta = spark.read.json(given["meta"], "parent_asin string, title string, main_category string, price double")
    rated = amazon().filter("rating IS NOT NULL AND text != ''").groupBy("parent_asin")
    return (
        rated.agg(F.round(F.avg("rating"), 2).alias("avg_rating"), F.count("*").alias("reviews"))
        .filter("reviews >= 100")
        .join(meta, "parent_asin")
        .withColumnsRenamed({"parent_asin": "asin", "main_category": "category"})
        .orderBy(F.desc("avg_rating"), "asin")
        .limit(20)
    )


def exploded(frame, text, *kept):
    tokens = F.split(F.lower(F.regexp_replace(text, "<[^>]+>", " ")), r"\s+")
    return frame.select(*kept, F.explode(tokens).alias("word")).withColumn("word", F.btrim("word", F.lit(".,!?\"'")))


def words():
    kept = exploded(amazon(), "text").filter((F.length("word") >= 3) & ~F.col("word").isin(given["stopWords"]))
    return kept.groupBy("word").count().orderBy(F.desc("count"), "word").limit(10)


def authors():
    p, n = (F.count_if(F.col("word").isin(given[side])) for side in ("positive", "negative"))
    titles = exploded(table("kaggle"), "review/text", "Title").groupBy("Title").agg(F.coalesce(F.try_divide(p - n, p + n), F.lit(0)).alias("score"))
    credits = table("books").select("Title", F.explode(F.from_json("authors", "array<string>")).alias("author"))
    return (
        credits.join(titles, "Title", "left")
        .groupBy("author")
        .agg(F.round(F.avg("score"), 12).alias("score"), F.count("score").alias("titles"))
        .orderBy(F.desc("score"), "author")
    )


def sentiment():
    @F.udf("polarity double, subjectivity double", useArrow=False)
    def score(text):
        from textblob import TextBlob

        return tuple(TextBlob(text or "").sentiment)

    means = {"review_score": F.col("review/score").cast("double"), "polarity": "score.polarity", "subjectivity": "score.subjectivity"}
    return (
        table("sample")
        .withColumn("score", score("review/text"))
        .groupBy("Id", "Title")
        .agg(*(F.round(F.round(F.avg(column), 10), 4).alias(f"avg_{name}") for name, column in means.items()))
        .orderBy(F.desc("avg_review_score"), "Id")
    )


def run(analysis):
    name = analysis.__name__.replace("_", "-")
    started = time.perf_counter()
    rows = analysis().collect()
    seconds[name] = time.perf_counter() - started
    (Path(given["out"]) / f"{name}.json").write_text(json.dumps([row.asDict() for row in rows]), encoding="utf8")


for analysis in (trends, seasonality, top_rated, words, authors):
    run(analysis)
# The sample's time is scaled up, so both cores are to share it, and the Python workers are started beforehand.
spark.conf.set("spark.sql.files.maxPartitionBytes", Path(given["sample"]).stat().st_size // 2 + 1)
run(sentiment)
run(sentiment)
spark.stop()

from textblob import TextBlob

with open(given["sample"], encoding="utf8", newline="") as file:
    TextBlob("Loads the lexicon.").sentiment
    started = time.perf_counter()
    for record in csv.DictReader(file):
        TextBlob(record["review/text"]).sentiment
    seconds["textblob"] = time.perf_counter() - started
print(json.dumps(seconds))
