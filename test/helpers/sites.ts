/** As a company with sites on every continent writes them. */
export const COUNTRIES = [
  ...["Germany", "France", "Poland", "Spain", "Italy", "Netherlands", "Sweden", "United Kingdom", "Switzerland"],
  ...["Türkiye", "USA", "Canada", "Mexico", "Brazil", "Chile", "China", "Hong Kong", "India", "Japan"],
  ...["South Korea", "Viet Nam", "Singapore", "Australia", "South Africa", "United Arab Emirates"],
];
