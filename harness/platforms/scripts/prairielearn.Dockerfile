# An image with the libraries, so that grading needs no network. It holds no answers and no data, and may be public.
FROM __IMAGE__
COPY tests/grader/featurelab/package.json /opt/featurelab/
RUN cd /opt/featurelab && npm install --ignore-scripts --no-audit --no-fund
