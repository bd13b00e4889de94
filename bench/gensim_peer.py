"""Times gensim on a file of sentences, with the settings of task 5, and prints the result as JSON."""

import json
import sys
import time

from gensim.models import Word2Vec

path, size, workers, *queries = sys.argv[1:]
with open(path, encoding="utf8") as lines:
    sentences = [json.loads(line)["words"] for line in lines]

started = time.perf_counter()
model = Word2Vec(
    sentences,
    vector_size=int(size),
    workers=int(workers),
    sg=1,
    hs=1,
    negative=0,
    sample=0,
    window=5,
    min_count=100,
    epochs=1,
    alpha=0.025,
    min_alpha=0.025e-4,
    seed=102,
)
seconds = time.perf_counter() - started

neighbours = [[word for word, _ in model.wv.most_similar(query, topn=10)] for query in queries]
print(json.dumps({"seconds": seconds, "vocabulary": len(model.wv), "neighbours": neighbours}))
