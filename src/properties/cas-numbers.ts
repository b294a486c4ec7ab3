// CAS numbers of built-in compounds, as 40 CFR 141.61, Speth and Miltner (1990) and Koyama et al. list them; a dozen are
// second-hand, from public lists of analytes. Ions have none here: a number cannot say whether nitrate is counted as N.
const LISTED = `
  630-20-6 1,1,1,2-tetrachloroethane; 71-55-6 1,1,1-trichloroethane; 79-00-5 1,1,2-trichloroethane; 75-35-4 1,1-DCE;
  75-34-3 1,1-dichloroethane; 563-58-6 1,1-dichloropropene; 96-18-4 1,2,3-trichloropropane;
  120-82-1 1,2,4-trichlorobenzene; 106-93-4 1,2-dibromoethane; 95-50-1 1,2-dichlorobenzene;
  107-06-2 1,2-dichloroethane; 78-87-5 1,2-dichloropropane; 108-70-3 1,3,5-trichlorobenzene;
  541-73-1 1,3-dichlorobenzene; 142-28-9 1,3-dichloropropane; 106-46-7 1,4-dichlorobenzene; 123-91-1 1,4-dioxane;
  93-76-5 2,4,5-T; 121-14-2 2,4-dinitrotoluene; 757124-72-4 4:2 FTS; 27619-97-2 6:2 FTS; 39108-34-4 8:2 FTS;
  34256-82-1 acetochlor; 919005-14-4 ADONA; 15972-60-8 alachlor; 116-06-3 aldicarb; 1912-24-9 atrazine;
  71-43-2 benzene; 95-14-7 benzotriazole; 80-05-7 bisphenol A; 108-86-1 bromobenzene; 75-27-4 bromodichloromethane;
  75-25-2 bromoform; 298-46-4 carbamazepine; 1563-66-2 carbofuran; 56-23-5 carbon tetrachloride;
  108-90-7 chlorobenzene; 67-66-3 chloroform; 156-59-2 cis-1,2-DCE; 21725-46-2 cyanazine; 75-99-0 dalapon;
  96-12-8 DBCP; 117-96-4 diatrizoic acid; 124-48-1 dibromochloromethane; 1918-00-9 dicamba; 75-09-2 dichloromethane;
  15307-86-5 diclofenac; 88-85-7 dinoseb; 58-73-1 diphenhydramine; 114-07-8 erythromycin; 100-41-4 ethylbenzene;
  754-91-6 FOSA; 62037-80-3 GenX; 13252-13-6 GenX; 1071-83-6 glyphosate; 77-47-4 hexachlorocyclopentadiene;
  78649-41-9 iomeprol; 73334-07-3 iopromide; 78-59-1 isophorone; 58-89-9 lindane; 108-10-1 methyl isobutyl ketone;
  51218-45-2 metolachlor; 21087-64-9 metribuzin; 1634-04-4 MTBE; 95-49-8 o-chlorotoluene; 23135-22-0 oxamyl;
  106-43-4 p-chlorotoluene; 127-18-4 PCE; 87-86-5 pentachlorophenol; 375-22-4 PFBA; 375-73-5 PFBS; 335-76-2 PFDA;
  307-55-1 PFDoDA; 375-85-9 PFHpA; 375-92-8 PFHpS; 307-24-4 PFHxA; 355-46-4 PFHxS; 674-13-5 PFMOAA; 377-73-1 PFMOPrA;
  375-95-1 PFNA; 39492-88-1 PFO2HxA; 39492-89-2 PFO3OA; 39492-90-5 PFO4DA; 335-67-1 PFOA; 1763-23-1 PFOS;
  2706-90-3 PFPeA; 2706-91-4 PFPeS; 423-41-6 PFPrS; 72629-94-8 PFTrDA; 2058-94-8 PFUnDA; 749786-16-1 PFUnDS;
  1610-18-0 prometon; 122-34-9 simazine; 100-42-5 styrene; 56038-13-2 sucralose; 723-46-6 sulfamethoxazole;
  79-01-6 TCE; 108-88-3 toluene; 156-60-5 trans-1,2-DCE; 75-01-4 vinyl chloride; 1330-20-7 xylene`;

export const CAS_NUMBERS: ReadonlyMap<string, string> = new Map(
  [...LISTED.matchAll(/([\d-]+) ([^;]+)/g)].map(([, number, name]) => [number, name]),
);

export const isCasNumber = (text: string): boolean => /^\d{2,7}-\d\d-\d$/.test(text);

/** Some databases pad the number with zeros. */
export const nameOfCas = (text: string): string | undefined => CAS_NUMBERS.get(text.replace(/^0+/, ""));
