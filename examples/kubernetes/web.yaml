apiVersion: networking.k8s.io/v1
kind: Ingress
metadata: { name: library, namespace: library }
spec:
  rules:
    - host: books.example.org
      http:
        paths:
          - path: /
            pathType: Prefix
            backend: { service: { name: frontend, port: { name: http } } }
          - path: /api
            pathType: Prefix
            backend: { service: { name: loans, port: { name: http } } }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: frontend, namespace: library }
spec:
  replicas: 2
  selector: { matchLabels: { app: frontend } }
  template:
    metadata: { labels: { app: frontend } }
    spec:
      containers:
        - name: frontend
          image: registry.example.org/library/frontend:2.4
          env:
            - { name: LOANS_URL, value: 'http://loans:8080' }
---
apiVersion: v1
kind: Service
metadata: { name: frontend, namespace: library }
spec:
  selector: { app: frontend }
  ports: [{ name: http, port: 80 }]
