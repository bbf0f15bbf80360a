{{/* Takes the root context, the pods' selector, their Kafka values, and more rules for what they may reach. */}}
{{- define "leeway.policy" -}}
{{- $root := first . -}}
{{- $policy := $root.Values.networkPolicy -}}
{{- $kafka := index . 2 -}}
{{- $ports := list -}}
{{- range splitList "," $kafka.bootstrap }}{{ $ports = append $ports (splitList ":" . | last | trim) }}{{ end -}}
{{- with get ($kafka.properties | default dict) "sasl.oauthbearer.token.endpoint.url" -}}
{{- if hasPrefix "http" . }}{{ $ports = append $ports (include "leeway.portOf" .) }}{{ end -}}
{{- end -}}
podSelector:
  matchLabels:
    {{- index . 1 | nindent 4 }}
policyTypes: [Ingress, Egress]
ingress:
  - ports:
      - {port: http, protocol: TCP}
    from:
      {{- $policy.ingressFrom | default (list (dict "podSelector" dict)) | toYaml | nindent 6 }}
      - podSelector:
          matchLabels:
            {{- include "leeway.selectorOf" (list $root "leeway-test") | nindent 12 }}
egress:
  {{- include "leeway.dnsRule" . | nindent 2 }}
  - ports: {{ include "leeway.tcpPorts" (concat $ports ($policy.kafkaPorts | default list)) }}
    {{- with $policy.kafkaTo }}
    to: {{ toJson . }}
    {{- end }}
  {{- with last . }}
  {{- toYaml . | nindent 2 }}
  {{- end }}
{{- end -}}

{{- define "leeway.dnsRule" -}}
- ports:
    - {port: 53, protocol: UDP}
    - {port: 53, protocol: TCP}
{{- end -}}

{{- define "leeway.tcpPorts" -}}
{{- $ports := list -}}
{{- range . }}{{ $ports = append $ports (dict "port" (toString . | atoi) "protocol" "TCP") }}{{ end -}}
{{- uniq $ports | toJson -}}
{{- end -}}

{{- define "leeway.portOf" -}}
{{- $start := regexFind `^\w+://[^/?#]*` . -}}
{{- $usual := dict "http" 80 "https" 443 "tcp" 1883 "ssl" 8883 -}}
{{- regexFind `:\d+$` $start | trimPrefix ":" | default (get $usual (regexFind `^\w+` $start | lower)) -}}
{{- end -}}

{{/* Takes a link's name and its values. Gives its own rules, or else one for the ports that its file names, as JSON. */}}
{{- define "leeway.linkEgress" -}}
{{- $link := last . -}}
{{- $keys := include "leeway.keys" $link.file | fromJson -}}
{{- $ports := list -}}
{{- range $keys.devices }}{{ $ports = append $ports (dig "modbus" "port" 502 .) }}{{ end -}}
{{- range append ($keys.sources | default list) ($keys.mqtt | default dict) -}}
{{- if or .url .provider }}{{ $ports = append $ports (include "leeway.portOf" (.url | default "https://")) }}{{ end -}}
{{- end -}}
{{- if hasKey $link "egress" -}}
{{- toJson $link.egress -}}
{{- else if not $keys -}}
{{- fail (printf "links.%s: Helm cannot read the ports from this file, so give egress for its network policy" (first .)) -}}
{{- else if $ports -}}
[{"ports": {{ include "leeway.tcpPorts" $ports }}}]
{{- else -}}
[]
{{- end -}}
{{- end -}}
