"""Times one of tasks 1 to 4 in Polars, and prints the seconds and the values, in the order of the task's keys."""

import json
import sys
import time

import polars as pl

data, number = sys.argv[1:]
product = pl.scan_parquet(f"{data}/product.parquet")
review = pl.scan_parquet(f"{data}/review.parquet")


def moments(name):
    return [pl.col(name).cast(pl.Float64).mean(), pl.col(name).cast(pl.Float64).var()]


def summary(*names):
    return [measure for name in names for measure in [*moments(name), pl.col(name).null_count()]]


def task_1():
    overall = pl.col("overall").cast(pl.Float64)
    ratings = review.group_by("asin").agg(mean=overall.mean(), n=overall.count())
    return product.join(ratings, on="asin", how="left"), summary("mean", "n")


def task_2():
    best = pl.col("salesRank").map.entries().list.first()
    flat = product.select(
        category=pl.col("categories").list.first().list.first().replace("", None),
        best=best.struct.field("key"),
        rank=best.struct.field("value"),
    )
    counts = [count for name in ["category", "best"] for count in [pl.col(name).null_count(), pl.col(name).drop_nulls().n_unique()]]
    return flat, moments("rank") + counts


def task_3():
    lists = product.select("asin", viewed=pl.col("related").map.get("also_viewed")).filter(pl.col("viewed").list.len() > 0)
    prices = product.select(viewed="asin", price=pl.col("price").cast(pl.Float64)).drop_nulls()
    viewed = lists.explode("viewed").join(prices, on="viewed", how="left").group_by("asin").agg(mean=pl.col("price").mean(), n=pl.len())
    return product.join(viewed, on="asin", how="left"), summary("mean", "n")


def task_4():
    price = pl.col("price")
    mean = price.cast(pl.Float64).mean().cast(pl.Float32)
    filled = product.select("title", by_mean=price.fill_null(mean), by_median=price.fill_null(price.quantile(0.5, "lower")))
    return filled, [*summary("by_mean", "by_median"), pl.col("title").fill_null("").is_in(["", "unknown"]).sum()]


started = time.perf_counter()
table, measures = [task_1, task_2, task_3, task_4][int(number) - 1]()
row = table.select(pl.len(), *[measure.alias(f"m{index}") for index, measure in enumerate(measures)]).collect().row(0)
print(json.dumps({"seconds": time.perf_counter() - started, "result": row}))
