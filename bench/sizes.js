// How much work each scenario does. Times are in milliseconds.

/** To the supplier, and from the load generator. */
export const CONNECTIONS = 64;
export const OWNERS = 100;
export const PAGE = 20;
export const ITEMS_A_SECOND = 100;
export const SOCKETS_PER_OWNER = 5;

export const FULL = {
  rounds: 5,
  warmUpOrders: 2000,
  burst: 20_000,
  pacedWarmUp: 1000,
  paced: 10_000,
  hungOrders: 5000,
  slowAnswer: 3000,
  crowd: 50_000,
  ordersOfOneOwner: 1_000_000,
  storedItems: 100_000,
  requestWarmUp: 3000,
  requests: 3000,
  subscriptions: 5000,
  overdue: 200_000,
  quiet: 3000,
  idle: 10_000,
};

/** Shows that everything works. Its figures say little about the targets. */
export const QUICK = {
  rounds: 1,
  warmUpOrders: 300,
  burst: 2000,
  pacedWarmUp: 200,
  paced: 1500,
  hungOrders: 500,
  slowAnswer: 500,
  crowd: 4000,
  ordersOfOneOwner: 20_000,
  storedItems: 4000,
  requestWarmUp: 500,
  requests: 700,
  subscriptions: 500,
  overdue: 6000,
  quiet: 1000,
  idle: 2000,
};
