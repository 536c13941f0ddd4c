/** Three closed containers, of which one is inside another. */
export const CLOSED = `web[Component: Web]
orders[Boundary: Orders]
checkout[Service: Checkout] in orders
storage[Boundary: Storage] in orders
db[Database: Ledger] in storage
cache[Cache: Carts] in storage
pay[Service: Payment]
charge[Function: Charge] in pay
web --> checkout : "order"
web --> cache : "peek"
checkout --> db
db --> cache
checkout --> charge
flowpath "Warm" : db --> cache
close orders, storage, pay`;
