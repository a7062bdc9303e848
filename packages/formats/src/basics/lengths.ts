export const KM_IN_UNIT = { km: 1, m: 0.001, mi: 1.609344, ft: 0.0003048 };
