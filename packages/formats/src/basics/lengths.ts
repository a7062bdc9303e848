export const KM_PER_MILE = 1.609344;

export const KM_IN_UNIT = { km: 1, m: 0.001, mi: KM_PER_MILE, ft: 0.0003048 };
