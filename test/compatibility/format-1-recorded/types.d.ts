export declare const Basis: "consumption" | "generation";
export declare const BuildOptions: {
	readonly raw?: readonly string[];
	readonly sources?: readonly {
		readonly paths: readonly string[];
		readonly id?: string;
		readonly republish?: boolean;
		readonly inputUnit?: string;
		readonly edition?: string;
	}[] | undefined;
	readonly out?: string;
	readonly methods?: readonly string[];
	readonly gwp?: string;
	readonly chp?: string;
	readonly fuelFactors?: string;
	readonly inputUnit?: string;
	readonly edition?: string;
	readonly corrections?: string;
	readonly like?: string;
	readonly onProgress?: (line: string) => void;
};
export declare const BuildSummary: {
	readonly folder: string;
	readonly sample: boolean;
	readonly sources: readonly {
		id: string;
		title: string;
		provider: "eurostat" | "iea" | "plain" | "unsd";
		republish: boolean;
		snapshot: string | null;
		files: {
			name: string;
			hash: string;
			bytes: number;
			format: string;
			content: ("balances" | "exports" | "imports")[];
			edition: string | null;
		}[];
	}[];
	readonly passed_over: readonly {
		readonly file: string;
		readonly reason: string;
	}[];
	readonly countries: readonly string[];
	readonly years: readonly number[];
	readonly country_years: number;
	readonly methods: readonly string[];
	readonly examples: readonly {
		co2_t_per_mwh: number | null;
		ghg_t_per_mwh: number | null;
		lca_t_per_mwh: number | null;
		method: string;
		geo: string;
		year: number;
		basis: "consumption" | "generation";
		flags: string;
	}[];
	readonly flags: {
		readonly [x: string]: number;
	};
	readonly findings: readonly {
		severity: "error" | "info" | "warning";
		geo: string;
		year: number | null;
		check: string;
		message: string;
	}[];
};
export declare const Carrier: "electricity" | "heat";
export declare const ChpSplit: {
	readonly plants: "main-activity" | "autoproducer";
	readonly input: number;
	readonly heat_per_input: number | null;
	readonly electricity_per_input: number | null;
	readonly share: number;
	readonly formula: string | null;
};
export declare const Dataset: {
	readonly name: string;
	readonly folder: string;
	readonly descriptor: {
		[x: string]: unknown;
		name: string;
		title: string;
		version?: string | undefined;
		licenses: {
			[x: string]: unknown;
			title: string;
		}[];
		sources: {
			id: string;
			title: string;
			provider: "eurostat" | "iea" | "plain" | "unsd";
			republish: boolean;
			snapshot: string | null;
			files: {
				name: string;
				hash: string;
				bytes: number;
				format: string;
				content: ("balances" | "exports" | "imports")[];
				edition: string | null;
			}[];
		}[];
		resources: {
			[x: string]: unknown;
			name: string;
			path: string;
			bytes: number;
			hash: string;
		}[];
		grid_factors: {
			[x: string]: unknown;
			format_version: 1;
			code_version: string;
			sample: boolean;
			recipes: {
				format_version: 1;
				id: string;
				title: string;
				source: string;
				countries: "all" | string[];
				heat: boolean;
				fuel_factors: "ipcc-2006" | "lbnl-2015";
				gwp: string;
				fuel_factor_decimals: number | null;
				chp: {
					rule: "efficiency" | "electricity-only" | "energy" | "fixed-heat-efficiency";
					heat_efficiency: number;
					electrical_efficiency: number;
					negative_share: "by-energy" | "keep";
				};
				denominator: "final-consumption" | "net-of-own-use-and-losses";
				trade: {
					rule: "none";
				} | {
					applies_to: "all" | string[];
					ignored_partners: string[];
					partner_defaults: boolean;
					rule: "jrc";
					unknown_imports: {
						rule: "zero";
						also_from: string[];
					} | {
						rule: "estimate";
						max_unknown_share: number;
						min_generation_co2_t_per_mwh: number;
					};
				} | {
					applies_to: "all" | string[];
					ignored_partners: string[];
					partner_defaults: boolean;
					rule: "flow-traced";
				};
				uncertainty: boolean;
				sectors: boolean;
			}[];
			parameters: {
				name: string;
				hash: string;
			}[];
			corrections: {
				table: "balances" | "exports" | "imports";
				geo: string;
				year: number;
				flow: string;
				product: string;
				partner: string;
				unit: string;
				expected: number | "confidential" | "missing";
				corrected: number | "confidential" | "missing";
				reason: string;
			}[];
			skipped_corrections: {
				table: "balances" | "exports" | "imports";
				geo: string;
				year: number;
				flow: string;
				product: string;
				partner: string;
				unit: string;
				expected: number | "confidential" | "missing";
				corrected: number | "confidential" | "missing";
				reason: string;
			}[];
			notices: string[];
		};
	};
	rows: (...args: never) => unknown;
};
export declare const Descriptor: {
	[x: string]: unknown;
	name: string;
	title: string;
	version?: string | undefined;
	licenses: {
		[x: string]: unknown;
		title: string;
	}[];
	sources: {
		id: string;
		title: string;
		provider: "eurostat" | "iea" | "plain" | "unsd";
		republish: boolean;
		snapshot: string | null;
		files: {
			name: string;
			hash: string;
			bytes: number;
			format: string;
			content: ("balances" | "exports" | "imports")[];
			edition: string | null;
		}[];
	}[];
	resources: {
		[x: string]: unknown;
		name: string;
		path: string;
		bytes: number;
		hash: string;
	}[];
	grid_factors: {
		[x: string]: unknown;
		format_version: 1;
		code_version: string;
		sample: boolean;
		recipes: {
			format_version: 1;
			id: string;
			title: string;
			source: string;
			countries: "all" | string[];
			heat: boolean;
			fuel_factors: "ipcc-2006" | "lbnl-2015";
			gwp: string;
			fuel_factor_decimals: number | null;
			chp: {
				rule: "efficiency" | "electricity-only" | "energy" | "fixed-heat-efficiency";
				heat_efficiency: number;
				electrical_efficiency: number;
				negative_share: "by-energy" | "keep";
			};
			denominator: "final-consumption" | "net-of-own-use-and-losses";
			trade: {
				rule: "none";
			} | {
				applies_to: "all" | string[];
				ignored_partners: string[];
				partner_defaults: boolean;
				rule: "jrc";
				unknown_imports: {
					rule: "zero";
					also_from: string[];
				} | {
					rule: "estimate";
					max_unknown_share: number;
					min_generation_co2_t_per_mwh: number;
				};
			} | {
				applies_to: "all" | string[];
				ignored_partners: string[];
				partner_defaults: boolean;
				rule: "flow-traced";
			};
			uncertainty: boolean;
			sectors: boolean;
		}[];
		parameters: {
			name: string;
			hash: string;
		}[];
		corrections: {
			table: "balances" | "exports" | "imports";
			geo: string;
			year: number;
			flow: string;
			product: string;
			partner: string;
			unit: string;
			expected: number | "confidential" | "missing";
			corrected: number | "confidential" | "missing";
			reason: string;
		}[];
		skipped_corrections: {
			table: "balances" | "exports" | "imports";
			geo: string;
			year: number;
			flow: string;
			product: string;
			partner: string;
			unit: string;
			expected: number | "confidential" | "missing";
			corrected: number | "confidential" | "missing";
			reason: string;
		}[];
		notices: string[];
	};
};
export declare const Diff: {
	format_version: 1;
	old: {
		name: string;
		version: string | null;
	} | null;
	new: {
		name: string;
		version: string | null;
	};
	level: "major" | "minor" | "none" | "patch";
	geo: string | null;
	counts: {
		revised: number;
		added: number;
		lost: number;
		withheld: number;
		reflagged: number;
		unchanged: number;
	};
	inputs: {
		kind: "code" | "columns" | "correction" | "parameter" | "recipe" | "recipe text" | "source file";
		name: string;
		change: "added" | "changed" | "removed";
		detail: string;
	}[];
	countries: {
		change: "added" | "lost" | "reflagged" | "revised" | "withheld";
		geo: string;
		name: string;
		years: number[];
		methods: string[];
		carriers: ("electricity" | "heat")[];
		flags: string[];
		factors: number;
	}[];
	fuels: {
		fuel: string;
		change: "added" | "lost" | "revised";
		columns: {
			column: string;
			old: number | null;
			new: number | null;
		}[];
	}[];
	tables: {
		table: string;
		rows: {
			added: number;
			removed: number;
			revised: number;
		} | null;
		gained: string[];
		lost: string[];
	}[];
	new_findings: {
		severity: "error" | "info" | "warning";
		geo: string;
		year: number | null;
		check: string;
		message: string;
	}[];
	method: string;
	measure: "co2" | "ghg" | "lca";
	move_count: number;
	moves: {
		carrier: "electricity" | "heat";
		geo: string;
		year: number;
		basis: "consumption" | "generation";
		old_t_per_mwh: number;
		new_t_per_mwh: number;
		change_t_per_mwh: number;
		energy_change: number | null;
		fallback_share: number | null;
		causes: {
			kind: "export" | "fuel" | "import";
			item: string;
			label: string;
			change_t_per_mwh: number;
		}[];
	}[];
	gates: {
		gate: "changed_fuel_factors" | "changed_recipes" | "lost_values" | "new_year" | "revision";
		needs: "accept" | "accept-loss";
		summary: string;
		cases: string[];
	}[];
};
export declare const DiffOptions: {
	readonly gates?: string | {
		$schema?: string | undefined;
		format_version: 1;
		lost_values: boolean;
		changed_recipes: boolean;
		changed_fuel_factors: boolean;
		method: string;
		revision: {
			t_per_mwh: number;
			percent: number;
		} | null;
		new_year: {
			t_per_mwh: number;
			percent: number;
			largest_earlier_steps: number;
		} | null;
	};
	readonly geo?: string;
	readonly method?: string;
	readonly measure?: typeof Measure;
};
export declare const Difference: {
	readonly step: "generation" | "denominator" | "trade" | "imports" | "exports";
	readonly effect: number;
	readonly reason: string;
};
export declare const Explanation: {
	readonly format_version: 1;
	readonly dataset: string;
	readonly sample: boolean;
	readonly geo: string;
	readonly country: string;
	readonly method: string;
	readonly carrier: typeof Carrier;
	readonly basis: typeof Basis;
	readonly measure: typeof Measure;
	readonly unit: typeof FactorUnit;
	readonly flags: readonly typeof Flag[];
	readonly jrc: typeof JrcFigure | null;
	readonly notes: readonly string[];
	readonly year: number;
	readonly value: number;
	readonly fallback_share: number | null;
	readonly range: typeof FactorRange | null;
	readonly values: {
		readonly co2: number;
		readonly ghg: number;
		readonly lca: number;
	};
	readonly terms: readonly {
		readonly kind: "fuel" | "import" | "export";
		readonly item: string;
		readonly name: string;
		readonly energy: number;
		readonly factor: number | null;
		readonly emissions: number;
		readonly stand_in: boolean;
	}[];
	readonly chp: readonly {
		readonly plants: "main-activity" | "autoproducer";
		readonly input: number;
		readonly heat_per_input: number | null;
		readonly electricity_per_input: number | null;
		readonly share: number;
		readonly formula: string | null;
	}[];
	readonly generation: number | null;
	readonly remainder: number | null;
	readonly remainder_holds_trade: boolean;
	readonly other_methods: readonly {
		readonly method: string;
		readonly values: Readonly<Record<typeof Measure, number>> | null;
		readonly flags: readonly typeof Flag[];
		readonly differences: readonly {
			readonly step: "generation" | "denominator" | "trade" | "imports" | "exports";
			readonly effect: number;
			readonly reason: string;
		}[];
	}[];
	readonly jrc_account: typeof JrcAccount | null;
};
export declare const Factor: {
	readonly format_version: 1;
	readonly dataset: string;
	readonly sample: boolean;
	readonly geo: string;
	readonly country: string;
	readonly method: string;
	readonly carrier: typeof Carrier;
	readonly basis: typeof Basis;
	readonly measure: typeof Measure;
	readonly unit: typeof FactorUnit;
	readonly flags: readonly typeof Flag[];
	readonly jrc: typeof JrcFigure | null;
	readonly notes: readonly string[];
	readonly year: number;
	readonly value: number;
	readonly fallback_share: number | null;
	readonly range: typeof FactorRange | null;
};
export declare const FactorQuery: {
	readonly geo: string;
	readonly year: number | "latest";
	readonly method?: string;
	readonly carrier?: typeof Carrier;
	readonly basis?: typeof Basis;
	readonly measure?: typeof Measure;
	readonly unit?: typeof FactorUnit;
};
export declare const FactorRange: {
	readonly low: number;
	readonly high: number;
	readonly chp_low: number | null;
	readonly chp_high: number | null;
};
export declare const FactorUnit: "g/kWh" | "kg/GJ" | "kg/MWh" | "kg/kWh" | "t/MWh";
export declare const FindOptions: {
	readonly lazy?: boolean;
	readonly releases?: string;
	readonly releasesOnly?: boolean;
};
export declare const Flag: "chp_by_energy" | "chp_implausible" | "efficiency_implausible" | "exports_exceed_generation" | "implausible" | "imports_estimated" | "imports_mirrored" | "incomplete_input" | "negative" | "no_fuel_input" | "partner_default" | "provisional" | "trade_ignored";
export declare const Inventory: {
	year: number;
	population?: number | undefined;
	national_electricity_factor?: number | undefined;
	national_electricity_factor_source?: string | undefined;
	factor_year?: number | undefined;
	green_electricity_mwh?: number | undefined;
	green_electricity_source?: string | undefined;
	road_mileage_km?: number | undefined;
	heating_degree_days?: number | undefined;
	cooling_degree_days?: number | undefined;
	consumption?: {
		fuel?: string | undefined;
		sustainable?: boolean | undefined;
		biofuel_percent?: number | undefined;
		biofuel?: string | undefined;
		carrier: string;
		amount: number;
		unit: string;
		kwh_per_unit?: number | undefined;
		sector: string;
		space_heating_percent?: number | undefined;
		space_cooling_percent?: number | undefined;
		note?: string | undefined;
	}[] | undefined;
	plants?: {
		name: string;
		source?: string | undefined;
		capacity_mw?: number | undefined;
		electricity_mwh?: number | undefined;
		heat_mwh?: number | undefined;
		cold_mwh?: number | undefined;
		ets?: boolean | undefined;
		include?: boolean | undefined;
		owned_by_authority?: boolean | undefined;
		measures_in_plan?: boolean | undefined;
		fuels?: {
			fuel?: string | undefined;
			sustainable?: boolean | undefined;
			biofuel_percent?: number | undefined;
			biofuel?: string | undefined;
			carrier: string;
			amount: number;
			unit: string;
			kwh_per_unit?: number | undefined;
			note?: string | undefined;
		}[] | undefined;
		note?: string | undefined;
	}[] | undefined;
	heat_imports?: {
		name?: string | undefined;
		carrier?: "cold" | "heat" | undefined;
		amount: number;
		unit: string;
		factor: number;
		source: string;
		note?: string | undefined;
	}[] | undefined;
	heat_exports?: {
		name?: string | undefined;
		carrier?: "cold" | "heat" | undefined;
		amount: number;
		unit: string;
		factor?: number | undefined;
		source?: string | undefined;
		note?: string | undefined;
	}[] | undefined;
	road_transport?: {
		fuel?: string | undefined;
		sustainable?: boolean | undefined;
		biofuel_percent?: number | undefined;
		biofuel?: string | undefined;
		vehicle?: string | undefined;
		carrier: string;
		share_percent?: number | undefined;
		mileage_km?: number | undefined;
		litres_per_km?: number | undefined;
		kwh_per_km?: number | undefined;
		sector?: string | undefined;
		note?: string | undefined;
	}[] | undefined;
	non_energy?: {
		sector: string;
		gas: "CH4" | "CO2" | "CO2e" | "N2O";
		tonnes: number;
		fossil?: boolean | undefined;
		note?: string | undefined;
	}[] | undefined;
	overrides?: {
		fuel?: string | undefined;
		sustainable?: boolean | undefined;
		carrier: string;
		factor: number;
		source: string;
		note?: string | undefined;
	}[] | undefined;
	daily_temperatures_c?: number[] | undefined;
	format_version?: 1 | undefined;
	name: string;
	country: string;
	measure?: "co2" | "ghg" | "lca" | undefined;
	rules?: "com-2010" | "com-east-2014" | undefined;
	factors?: string | undefined;
	release?: string | undefined;
	method?: string | undefined;
	factor_country?: string | undefined;
	gwp?: string | undefined;
	include_local_production?: boolean | undefined;
	use_national_heat_factor?: boolean | undefined;
	monitoring_factors?: "baseline" | "current" | undefined;
	average_heating_degree_days?: number | undefined;
	average_cooling_degree_days?: number | undefined;
	heating_base_c?: number | undefined;
	cooling_base_c?: number | undefined;
	monitoring?: {
		year: number;
		population?: number | undefined;
		national_electricity_factor?: number | undefined;
		national_electricity_factor_source?: string | undefined;
		factor_year?: number | undefined;
		green_electricity_mwh?: number | undefined;
		green_electricity_source?: string | undefined;
		road_mileage_km?: number | undefined;
		heating_degree_days?: number | undefined;
		cooling_degree_days?: number | undefined;
		consumption?: {
			fuel?: string | undefined;
			sustainable?: boolean | undefined;
			biofuel_percent?: number | undefined;
			biofuel?: string | undefined;
			carrier: string;
			amount: number;
			unit: string;
			kwh_per_unit?: number | undefined;
			sector: string;
			space_heating_percent?: number | undefined;
			space_cooling_percent?: number | undefined;
			note?: string | undefined;
		}[] | undefined;
		plants?: {
			name: string;
			source?: string | undefined;
			capacity_mw?: number | undefined;
			electricity_mwh?: number | undefined;
			heat_mwh?: number | undefined;
			cold_mwh?: number | undefined;
			ets?: boolean | undefined;
			include?: boolean | undefined;
			owned_by_authority?: boolean | undefined;
			measures_in_plan?: boolean | undefined;
			fuels?: {
				fuel?: string | undefined;
				sustainable?: boolean | undefined;
				biofuel_percent?: number | undefined;
				biofuel?: string | undefined;
				carrier: string;
				amount: number;
				unit: string;
				kwh_per_unit?: number | undefined;
				note?: string | undefined;
			}[] | undefined;
			note?: string | undefined;
		}[] | undefined;
		heat_imports?: {
			name?: string | undefined;
			carrier?: "cold" | "heat" | undefined;
			amount: number;
			unit: string;
			factor: number;
			source: string;
			note?: string | undefined;
		}[] | undefined;
		heat_exports?: {
			name?: string | undefined;
			carrier?: "cold" | "heat" | undefined;
			amount: number;
			unit: string;
			factor?: number | undefined;
			source?: string | undefined;
			note?: string | undefined;
		}[] | undefined;
		road_transport?: {
			fuel?: string | undefined;
			sustainable?: boolean | undefined;
			biofuel_percent?: number | undefined;
			biofuel?: string | undefined;
			vehicle?: string | undefined;
			carrier: string;
			share_percent?: number | undefined;
			mileage_km?: number | undefined;
			litres_per_km?: number | undefined;
			kwh_per_km?: number | undefined;
			sector?: string | undefined;
			note?: string | undefined;
		}[] | undefined;
		non_energy?: {
			sector: string;
			gas: "CH4" | "CO2" | "CO2e" | "N2O";
			tonnes: number;
			fossil?: boolean | undefined;
			note?: string | undefined;
		}[] | undefined;
		overrides?: {
			fuel?: string | undefined;
			sustainable?: boolean | undefined;
			carrier: string;
			factor: number;
			source: string;
			note?: string | undefined;
		}[] | undefined;
		daily_temperatures_c?: number[] | undefined;
		note?: string | undefined;
	}[] | undefined;
	targets?: {
		year: number;
		reduction_percent: number;
		type?: "absolute" | "business as usual" | "business as usual per capita" | "per capita" | undefined;
		k?: number | undefined;
		population?: number | undefined;
		note?: string | undefined;
	}[] | undefined;
	recalculations?: {
		fuel?: string | undefined;
		sustainable?: boolean | undefined;
		reason: string;
		closed_plant_t?: number | undefined;
		change_t?: number | undefined;
		sector?: string | undefined;
		carrier?: string | undefined;
		factor?: number | undefined;
		source?: string | undefined;
		previous_total_t?: number | undefined;
		note?: string | undefined;
	}[] | undefined;
	note?: string | undefined;
};
export declare const InventoryOptions: {
	readonly from?: string;
	readonly releases?: string;
};
export declare const InventoryResult: {
	year: number;
	population: number | null;
	total_t: number;
	total_t_per_capita: number | null;
	energy_mwh: number;
	national_electricity_factor_t_per_mwh: number | null;
	electricity_factor_t_per_mwh: number | null;
	heat_factor_t_per_mwh: number | null;
	cold_factor_t_per_mwh: number | null;
	by_sector: {
		energy_mwh: number;
		emissions_t: number;
		sector: string;
	}[];
	by_carrier: {
		energy_mwh: number;
		emissions_t: number;
		carrier: string;
	}[];
	by_sector_and_carrier: {
		energy_mwh: number;
		emissions_t: number;
		sector: string;
		carrier: string;
	}[];
	lines: {
		energy_mwh: number;
		emissions_t: number;
		sector: string;
		carrier: string;
		fuel: string | null;
		factor_t_per_mwh: number | null;
		uncorrected_mwh: number;
		note: string | null;
	}[];
	local_electricity: {
		consumption_mwh: number;
		production_mwh: number;
		production_t: number;
		green_mwh: number;
		green_t: number;
	};
	local_heat: {
		consumption_mwh: number;
		production_mwh: number;
		production_t: number;
		imports_mwh: number;
		imports_t: number;
		exports_mwh: number;
		exports_t: number;
	};
	local_cold: {
		consumption_mwh: number;
		production_mwh: number;
		production_t: number;
		imports_mwh: number;
		imports_t: number;
		exports_mwh: number;
		exports_t: number;
	};
	plants: {
		name: string;
		energy_from: string[];
		in_local_production: boolean;
		reason: string;
		electricity_mwh: number;
		heat_share: number | null;
		electricity: {
			output_mwh: number;
			fuel_mwh: number;
			emissions_t: number;
		} | null;
		heat: {
			output_mwh: number;
			fuel_mwh: number;
			emissions_t: number;
		} | null;
		cold: {
			output_mwh: number;
			fuel_mwh: number;
			emissions_t: number;
		} | null;
	}[];
	heating_correction: {
		degree_days: number;
		average_degree_days: number;
		ratio: number;
	} | null;
	cooling_correction: {
		degree_days: number;
		average_degree_days: number;
		ratio: number;
	} | null;
	factors_used: {
		item: string;
		value: number;
		unit: string;
		source: string;
	}[];
	format_version: 1;
	name: string;
	country: string;
	measure: "co2" | "ghg" | "lca";
	rules: "com-2010" | "com-east-2014";
	factors: string;
	release: string | null;
	method: string | null;
	gwp: string | null;
	monitoring_factors: "baseline" | "current";
	original_total_t: number;
	recalculations: {
		reason: string;
		change: string;
		before_t: number;
		after_t: number;
	}[];
	monitoring: {
		year: number;
		population: number | null;
		total_t: number;
		total_t_per_capita: number | null;
		energy_mwh: number;
		national_electricity_factor_t_per_mwh: number | null;
		electricity_factor_t_per_mwh: number | null;
		heat_factor_t_per_mwh: number | null;
		cold_factor_t_per_mwh: number | null;
		by_sector: {
			energy_mwh: number;
			emissions_t: number;
			sector: string;
		}[];
		by_carrier: {
			energy_mwh: number;
			emissions_t: number;
			carrier: string;
		}[];
		by_sector_and_carrier: {
			energy_mwh: number;
			emissions_t: number;
			sector: string;
			carrier: string;
		}[];
		lines: {
			energy_mwh: number;
			emissions_t: number;
			sector: string;
			carrier: string;
			fuel: string | null;
			factor_t_per_mwh: number | null;
			uncorrected_mwh: number;
			note: string | null;
		}[];
		local_electricity: {
			consumption_mwh: number;
			production_mwh: number;
			production_t: number;
			green_mwh: number;
			green_t: number;
		};
		local_heat: {
			consumption_mwh: number;
			production_mwh: number;
			production_t: number;
			imports_mwh: number;
			imports_t: number;
			exports_mwh: number;
			exports_t: number;
		};
		local_cold: {
			consumption_mwh: number;
			production_mwh: number;
			production_t: number;
			imports_mwh: number;
			imports_t: number;
			exports_mwh: number;
			exports_t: number;
		};
		plants: {
			name: string;
			energy_from: string[];
			in_local_production: boolean;
			reason: string;
			electricity_mwh: number;
			heat_share: number | null;
			electricity: {
				output_mwh: number;
				fuel_mwh: number;
				emissions_t: number;
			} | null;
			heat: {
				output_mwh: number;
				fuel_mwh: number;
				emissions_t: number;
			} | null;
			cold: {
				output_mwh: number;
				fuel_mwh: number;
				emissions_t: number;
			} | null;
		}[];
		heating_correction: {
			degree_days: number;
			average_degree_days: number;
			ratio: number;
		} | null;
		cooling_correction: {
			degree_days: number;
			average_degree_days: number;
			ratio: number;
		} | null;
		factors_used: {
			item: string;
			value: number;
			unit: string;
			source: string;
		}[];
		change_percent: number | null;
		total_with_baseline_factors_t: number;
		total_with_current_factors_t: number | null;
		current_national_electricity_factor_t_per_mwh: number | null;
	}[];
	targets: {
		year: number;
		type: "absolute" | "business as usual" | "business as usual per capita" | "per capita";
		reduction_percent: number;
		unit: "t" | "t per capita";
		baseline_value: number;
		target_value: number;
		target_t: number | null;
		k: number | null;
		k_source: string | null;
		business_as_usual_t: number | null;
		progress: {
			year: number;
			value: number;
			reduction_percent: number | null;
			progress_percent: number | null;
			path_value: number;
			on_track: boolean;
			reached: boolean;
		}[];
	}[];
	warnings: string[];
	notes: string[];
};
export declare const JrcAccount: {
	readonly values: {
		readonly co2: number | null;
		readonly ghg: number | null;
		readonly lca: number | null;
	};
	readonly source: string;
	readonly warnings: readonly string[];
	readonly reasons: readonly string[];
};
export declare const JrcFigure: {
	readonly year: number;
	readonly value: number;
	readonly source: string;
	readonly warning: string;
};
export declare const Measure: "co2" | "ghg" | "lca";
export declare const NoFactor: {
	readonly format_version: 1;
	readonly dataset: string;
	readonly sample: boolean;
	readonly geo: string;
	readonly country: string;
	readonly method: string;
	readonly carrier: typeof Carrier;
	readonly basis: typeof Basis;
	readonly measure: typeof Measure;
	readonly unit: typeof FactorUnit;
	readonly flags: readonly typeof Flag[];
	readonly jrc: typeof JrcFigure | null;
	readonly notes: readonly string[];
	readonly year: number | "latest";
	readonly value: null;
	readonly reason: "withheld" | "no_data";
};
export declare const OtherMethod: {
	readonly method: string;
	readonly values: Readonly<Record<typeof Measure, number>> | null;
	readonly flags: readonly typeof Flag[];
	readonly differences: readonly {
		readonly step: "generation" | "denominator" | "trade" | "imports" | "exports";
		readonly effect: number;
		readonly reason: string;
	}[];
};
export declare const Problem: {
	readonly file?: string;
	readonly place?: string;
	readonly cause: string;
	readonly remedy: string;
};
export declare const Recipe: {
	format_version: 1;
	id: string;
	title: string;
	source: string;
	countries: "all" | string[];
	heat: boolean;
	fuel_factors: "ipcc-2006" | "lbnl-2015";
	gwp: string;
	fuel_factor_decimals: number | null;
	chp: {
		rule: "efficiency" | "electricity-only" | "energy" | "fixed-heat-efficiency";
		heat_efficiency: number;
		electrical_efficiency: number;
		negative_share: "by-energy" | "keep";
	};
	denominator: "final-consumption" | "net-of-own-use-and-losses";
	trade: {
		rule: "none";
	} | {
		applies_to: "all" | string[];
		ignored_partners: string[];
		partner_defaults: boolean;
		rule: "jrc";
		unknown_imports: {
			rule: "zero";
			also_from: string[];
		} | {
			rule: "estimate";
			max_unknown_share: number;
			min_generation_co2_t_per_mwh: number;
		};
	} | {
		applies_to: "all" | string[];
		ignored_partners: string[];
		partner_defaults: boolean;
		rule: "flow-traced";
	};
	uncertainty: boolean;
	sectors: boolean;
};
export declare const Row: {
	contributions: {
		method: string;
		carrier: "electricity" | "heat";
		geo: string;
		year: number;
		basis: "consumption" | "generation";
		kind: "export" | "fuel" | "import";
		item: string;
		mwh_per_mwh: number;
		co2_t_per_mwh: number;
		ghg_t_per_mwh: number;
		lca_t_per_mwh: number;
	};
	electricity: {
		co2_t_per_mwh: number | null;
		ghg_t_per_mwh: number | null;
		lca_t_per_mwh: number | null;
		method: string;
		geo: string;
		year: number;
		basis: "consumption" | "generation";
		flags: string;
	};
	emissions: {
		method: string;
		carrier: "electricity" | "heat";
		geo: string;
		year: number;
		basis: "consumption" | "generation";
		co2_t: number | null;
		ghg_t: number | null;
		lca_t: number | null;
	};
	findings: {
		severity: "error" | "info" | "warning";
		geo: string;
		year: number | null;
		check: string;
		message: string;
	};
	fuels: {
		fuel_set: "ipcc-2006" | "lbnl-2015";
		gwp: string;
		kind: "product" | "secap";
		item: string;
		name: string;
		ipcc_fuel: string;
		co2_t_per_mwh: number;
		ghg_t_per_mwh: number;
		lca_t_per_mwh: number;
		lca_global_t_per_mwh: number | null;
		biogenic_co2_t_per_mwh: number;
		ch4_kg_per_mwh: number;
		n2o_kg_per_mwh: number;
		ncv_mwh_per_t: number | null;
	};
	heat: {
		co2_t_per_mwh: number | null;
		ghg_t_per_mwh: number | null;
		lca_t_per_mwh: number | null;
		method: string;
		geo: string;
		year: number;
		basis: "consumption" | "generation";
		flags: string;
	};
	origins: {
		geo: string;
		year: number;
		source: string;
	};
	regions: {
		region: string;
		year: number;
		sector: string;
		source: "direct" | "electricity" | "heat";
		co2_t: number;
		co2_t_per_mwh: number | null;
		countries: string;
	};
	sectors: {
		geo: string;
		year: number;
		sector: string;
		subsector: string;
		source: "direct" | "electricity" | "heat";
		co2_t: number | null;
	};
	uncertainty: {
		method: string;
		carrier: "electricity" | "heat";
		geo: string;
		year: number;
		basis: "consumption" | "generation";
		measure: "co2" | "ghg" | "lca";
		low_t_per_mwh: number | null;
		high_t_per_mwh: number | null;
		chp_low_t_per_mwh: number | null;
		chp_high_t_per_mwh: number | null;
	};
	workings: {
		method: string;
		carrier: "electricity" | "heat";
		geo: string;
		year: number;
		basis: "consumption" | "generation";
		main_chp_input_mwh_per_mwh: number | null;
		main_chp_heat_per_input: number | null;
		main_chp_electricity_per_input: number | null;
		main_chp_share: number | null;
		auto_chp_input_mwh_per_mwh: number | null;
		auto_chp_heat_per_input: number | null;
		auto_chp_electricity_per_input: number | null;
		auto_chp_share: number | null;
		generation_mwh_per_mwh: number | null;
		imports_mwh_per_mwh: number | null;
		exports_mwh_per_mwh: number | null;
		unknown_share: number | null;
		fallback_share: number | null;
		default_partners: string;
	};
};
export declare const TableName: "contributions" | "electricity" | "emissions" | "findings" | "fuels" | "heat" | "origins" | "regions" | "sectors" | "uncertainty" | "workings";
export declare const Term: {
	readonly kind: "fuel" | "import" | "export";
	readonly item: string;
	readonly name: string;
	readonly energy: number;
	readonly factor: number | null;
	readonly emissions: number;
	readonly stand_in: boolean;
};
export declare const Verification: {
	readonly format_version: 1;
	readonly dataset: string;
	readonly sample: boolean;
	readonly passed: boolean;
	readonly tolerance_t_per_mwh: number;
	readonly required_share: number;
	readonly eu: {
		readonly cells: number;
		readonly matched: number;
		readonly withheld: number;
		readonly share: number | null;
		readonly median_gap_t_per_mwh: number | null;
		readonly title: string;
		readonly method: string;
		readonly not_covered: number;
		readonly countries: readonly string[];
		readonly years: readonly number[];
		readonly by_measure: readonly {
			readonly cells: number;
			readonly matched: number;
			readonly withheld: number;
			readonly share: number | null;
			readonly median_gap_t_per_mwh: number | null;
			readonly measure: typeof Measure;
		}[];
		readonly misses_by_country: readonly {
			readonly geo: string;
			readonly misses: number;
		}[];
		readonly worst: readonly {
			readonly geo: string;
			readonly year: number;
			readonly measure: typeof Measure;
			readonly published_t_per_mwh: number;
			readonly ours_t_per_mwh: number | null;
			readonly gap_t_per_mwh: number | null;
			readonly warning: string;
		}[];
		readonly warnings: readonly {
			readonly countries: readonly string[];
			readonly warning: string;
		}[];
	};
	readonly other: {
		readonly cells: number;
		readonly matched: number;
		readonly withheld: number;
		readonly share: number | null;
		readonly median_gap_t_per_mwh: number | null;
		readonly title: string;
		readonly method: string;
		readonly not_covered: number;
		readonly countries: readonly string[];
		readonly years: readonly number[];
		readonly by_measure: readonly {
			readonly cells: number;
			readonly matched: number;
			readonly withheld: number;
			readonly share: number | null;
			readonly median_gap_t_per_mwh: number | null;
			readonly measure: typeof Measure;
		}[];
		readonly misses_by_country: readonly {
			readonly geo: string;
			readonly misses: number;
		}[];
		readonly worst: readonly {
			readonly geo: string;
			readonly year: number;
			readonly measure: typeof Measure;
			readonly published_t_per_mwh: number;
			readonly ours_t_per_mwh: number | null;
			readonly gap_t_per_mwh: number | null;
			readonly warning: string;
		}[];
		readonly warnings: readonly {
			readonly countries: readonly string[];
			readonly warning: string;
		}[];
	};
	readonly lbnl: readonly {
		readonly carrier: typeof Carrier;
		readonly method: string;
		readonly median_relative_gap: number | null;
		readonly without_low: {
			readonly under_t_per_mwh: number;
			readonly countries: number;
			readonly median_relative_gap: number | null;
		};
		readonly countries: readonly {
			readonly geo: string;
			readonly year: number;
			readonly published_t_per_mwh: number;
			readonly ours_t_per_mwh: number | null;
			readonly relative_gap: number | null;
		}[];
	}[];
	readonly allocation: readonly {
		readonly geo: string;
		readonly year: number;
		readonly indirect_co2_t: number;
		readonly plants_co2_t: number;
		readonly ratio: number;
		readonly electricity_ratio: number | null;
		readonly heat_ratio: number | null;
		readonly lowest_ratio: number;
		readonly highest_ratio: number;
	}[];
};
export declare const VerifyOptions: {
	readonly against?: string;
};
export declare const Factors: {
	readonly version: string;
	readonly notices: readonly string[];
	readonly countries: readonly {
		readonly geo: string;
		readonly name: string;
		readonly aliases: readonly string[];
	}[];
	readonly methods: readonly string[];
	getFactor: (...args: never) => unknown;
};
