export const task2 = () => ({
  count_total: 3,
  mean_bestSalesRank: 20,
  variance_bestSalesRank: 100,
  numNulls_category: 0,
  countDistinct_category: 2,
  numNulls_bestSalesCategory: 1,
  countDistinct_bestSalesCategory: 1,
});
