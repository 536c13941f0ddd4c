/** Two steps and a reply share one connection, one step has no label, and one has no connection. */
export const ORDERING = `graph3d "Shop"
web[Service: Web]
Orders[Boundary: Orders]
checkout[Service: Checkout] in Orders
cart[Service: Cart] in Orders
payment[Service: Payment]
mail[Service: Mail]
outbox[[Store: Outbox]]
web --> checkout : "HTTPS"
checkout --> cart : "gRPC"
checkout --> payment : "charges"
payment --> mail
mail --> outbox
flowpath "Order" {
  web --> checkout : "PlaceOrder"
  checkout --> cart : "GetCart" {note: "Read once, <b>and</b> priced here."}
  checkout <-- cart : "3 items"
  checkout --> payment
  checkout --> cart : "EmptyCart"
  checkout --> outbox : "OrderPlaced"
} : "From the button to the receipt"`;

export const TWO_FLOWS = `${ORDERING}\nflowpath "Notify" : payment --> mail --> outbox`;
