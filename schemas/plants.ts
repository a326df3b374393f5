// The six types of plant in a balance. A main-activity producer's business is power or heat. An autoproducer, such as
// a factory, makes them mainly for itself.

import { type Carrier, interned } from "./terms.ts";

const typeOf = (code: string, ...carriers: Carrier[]) => ({
  code,
  carriers,
  input: interned(`TI_EHG_${code}_E`),
  electricity: interned(`GEP_${code}`),
  heat: interned(`GHP_${code}`),
});

const TYPES = {
  "main-electricity": typeOf("MAPE", "electricity"),
  "auto-electricity": typeOf("APE", "electricity"),
  "main-chp": typeOf("MAPCHP", "electricity", "heat"),
  "auto-chp": typeOf("APCHP", "electricity", "heat"),
  "main-heat": typeOf("MAPH", "heat"),
  "auto-heat": typeOf("APH", "heat"),
};
export type PlantType = keyof typeof TYPES;
export const PLANTS = Object.keys(TYPES) as PlantType[];

export const eurostatCode = (type: PlantType): string => TYPES[type].code;
export const inputFlow = (type: PlantType): string => TYPES[type].input;
export const outputFlow = (type: PlantType, carrier: Carrier): string => TYPES[type][carrier];
export const makes = (type: PlantType, carrier: Carrier): boolean => TYPES[type].carriers.includes(carrier);
export const isChp = (type: PlantType): boolean => TYPES[type].carriers.length > 1;
export const plantsMaking = (carrier: Carrier): PlantType[] => PLANTS.filter((type) => makes(type, carrier));
