//! The order in which Helm installs manifests.

use super::{Head, Manifest};

/// The kinds that Helm knows. A kind comes before those that may depend on it.
const KINDS: &[&str] = &[
    "PriorityClass",
    "Namespace",
    "NetworkPolicy",
    "ResourceQuota",
    "LimitRange",
    "PodSecurityPolicy",
    "PodDisruptionBudget",
    "ServiceAccount",
    "Secret",
    "SecretList",
    "ConfigMap",
    "StorageClass",
    "PersistentVolume",
    "PersistentVolumeClaim",
    "CustomResourceDefinition",
    "ClusterRole",
    "ClusterRoleList",
    "ClusterRoleBinding",
    "ClusterRoleBindingList",
    "Role",
    "RoleList",
    "RoleBinding",
    "RoleBindingList",
    "Service",
    "DaemonSet",
    "Pod",
    "ReplicationController",
    "ReplicaSet",
    "Deployment",
    "HorizontalPodAutoscaler",
    "StatefulSet",
    "Job",
    "CronJob",
    "IngressClass",
    "Ingress",
    "APIService",
    "MutatingWebhookConfiguration",
    "ValidatingWebhookConfiguration",
];

/// Puts the hooks last, and unknown kinds after the known ones. Manifests of one kind keep their order.
pub fn sort(manifests: &mut [Manifest]) {
    manifests.sort_by_cached_key(|Manifest { head: Head { kind, hook_events, .. }, .. }| {
        let rank = KINDS.iter().position(|known| known == kind).unwrap_or(KINDS.len());
        (!hook_events.is_empty(), rank, kind.clone())
    });
}
