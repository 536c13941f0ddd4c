apiVersion: apps/v1
kind: Deployment
metadata: { name: loans, namespace: library }
spec:
  selector: { matchLabels: { app: loans } }
  template:
    metadata: { labels: { app: loans } }
    spec:
      containers:
        - name: loans
          image: registry.example.org/library/loans:2.4
          envFrom: [{ configMapRef: { name: addresses } }]
          args: [--cache, 'redis.data:6379']
---
apiVersion: v1
kind: Service
metadata: { name: loans, namespace: library }
spec:
  selector: { app: loans }
  ports: [{ name: http, port: 8080 }]
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata: { name: loans, namespace: library }
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: loans }
  minReplicas: 2
  maxReplicas: 10
---
apiVersion: batch/v1
kind: CronJob
metadata: { name: reminders, namespace: library }
spec:
  schedule: 0 7 * * *
  jobTemplate:
    spec:
      template:
        spec:
          restartPolicy: OnFailure
          containers:
            - name: reminders
              image: python:3.13
              envFrom: [{ configMapRef: { name: addresses } }]
---
apiVersion: v1
kind: ConfigMap
metadata: { name: addresses, namespace: library }
data:
  DATABASE_URL: postgres://postgres.data.svc.cluster.local/loans
