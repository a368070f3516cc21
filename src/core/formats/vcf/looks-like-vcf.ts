export function looksLikeVcf(text: string): boolean {
  return /^\s*"?(##fileformat=VCF|(##.*\n\s*)*#CHROM\s)/i.test(text.slice(0, 4096));
}
