# Run before each rollout, with the image that is about to be rolled out.
apiVersion: batch/v1
kind: Job
metadata:
  generateName: ordergate-migrate-
spec:
  backoffLimit: 3
  ttlSecondsAfterFinished: 3600
  template:
    spec:
      restartPolicy: Never
      automountServiceAccountToken: false
      enableServiceLinks: false
      containers:
        - name: migrate
          image: registry.example/ordergate:0.1.0
          args: [migrate]
          envFrom:
            - secretRef: { name: ordergate }
          securityContext:
            runAsNonRoot: true
            readOnlyRootFilesystem: true
            allowPrivilegeEscalation: false
            capabilities: { drop: [ALL] }
            seccompProfile: { type: RuntimeDefault }
